//! The unbounded knapsack on a grid, by dynamic programming: the pricing problem of both bounds.
//! The cutting-stock engine has its own, since its items are counted and may need a board's end.

/// The most that pieces within each number of cells can be worth.
pub struct Knapsack {
    /// By room: that worth, and the index and size of one of the pieces.
    best: Vec<(f64, Option<(usize, usize)>)>,
    /// How many entries were tried.
    pub steps: usize,
}

impl Knapsack {
    /// Of `items`, each a size in cells and a value, for any room up to `cells`. It is quickest with
    /// the shortest first.
    pub fn new(items: impl IntoIterator<Item = (usize, f64)>, cells: usize) -> Self {
        let (mut best, mut steps) = (vec![(0.0, None); cells + 1], 0);
        for (item, (size, value)) in items.into_iter().enumerate() {
            // Shorter pieces may be worth as much already.
            if size == 0 || best.get(size).is_none_or(|&(known, _)| known >= value) {
                continue;
            }
            for room in size..=cells {
                if best[room - size].0 + value > best[room].0 {
                    best[room] = (best[room - size].0 + value, Some((item, size)));
                }
            }
            steps += cells - size;
        }
        Self { best, steps }
    }

    pub fn worth(&self, room: usize) -> f64 {
        self.best[room].0
    }

    /// The index of each item that makes up that worth.
    pub fn items(&self, mut room: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (item, size) = self.best[room].1?;
            room -= size;
            Some(item)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_may_be_taken_many_times_and_room_may_be_left() {
        let knapsack = Knapsack::new([(3, 4.0), (5, 7.0), (6, 7.5), (20, 99.0)], 11);
        let worths: Vec<_> = [2, 4, 6, 9, 10, 11].map(|room| knapsack.worth(room)).into();
        assert_eq!(worths, [0.0, 4.0, 8.0, 12.0, 14.0, 15.0]);
        assert_eq!(knapsack.items(11).collect::<Vec<_>>(), [1, 0, 0]);
    }
}
