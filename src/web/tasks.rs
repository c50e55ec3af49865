//! Searches under way. A few run at once, a few more wait, and one that nobody asks after stops.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::http::StatusCode;
use serde_json::Value;
use tokio::sync::{Semaphore, watch};

use super::Failure;
use crate::api::{PlanOptions, Progress};

/// Each search already uses every core.
const MOST_RUNNING: usize = 2;
/// Running, waiting and finished.
const MOST_HELD: usize = 8;
/// How long a search outlives its last watcher: enough to reload the page.
const PATIENCE: Duration = Duration::from_secs(15);
/// How long an answer waits to be fetched: enough for a tablet to be woken.
const SHELF_LIFE: Duration = Duration::from_secs(600);
/// How long a watcher is kept waiting for the end, before it is told the progress.
const POLL: Duration = Duration::from_millis(250);

#[derive(Clone, Debug)]
pub enum Status {
    Working(Progress),
    Finished(Result<Arc<Value>, Failure>),
}

impl Status {
    fn at_start(stage: &'static str) -> Self {
        Self::Working(Progress { stage, done: 0.0, gap: None })
    }

    fn is_finished(&self) -> bool {
        matches!(self, Self::Finished(_))
    }
}

/// Dropping a task stops its work.
struct Task {
    stop: Arc<AtomicBool>,
    status: watch::Receiver<Status>,
    last_asked: Instant,
}

impl Task {
    fn is_finished(&self) -> bool {
        self.status.borrow().is_finished()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}

pub struct Tasks {
    held: Mutex<BTreeMap<String, Task>>,
    turns: Arc<Semaphore>,
}

impl Default for Tasks {
    fn default() -> Self {
        Self { held: Mutex::default(), turns: Arc::new(Semaphore::new(MOST_RUNNING)) }
    }
}

impl Tasks {
    /// Starts `work` when its turn comes, and returns its id. Its options report to watchers, and
    /// stop it when it is cancelled.
    pub fn start(
        &self,
        work: impl FnOnce(PlanOptions) -> Result<Value, Failure> + Send + 'static,
    ) -> Result<String, Failure> {
        let mut held = self.held();
        if held.len() >= MOST_HELD {
            let finished = held.iter().filter(|(_, task)| task.is_finished());
            let oldest = finished.min_by_key(|(_, task)| task.last_asked).map(|(id, _)| id.clone());
            held.remove(&oldest.ok_or_else(|| {
                let cure = "wait for one to finish, or cancel one";
                Failure::new(StatusCode::TOO_MANY_REQUESTS, "too many plans are under way", cure)
            })?);
        }

        let (sender, status) = watch::channel(Status::at_start("waiting for other plans"));
        let stop = Arc::new(AtomicBool::new(false));
        let reporter = sender.clone();
        let options = PlanOptions::default().stop_flag(Arc::clone(&stop)).on_progress(move |now| {
            reporter.send_replace(Status::Working(now));
        });
        let turns = Arc::clone(&self.turns);
        tokio::spawn(async move {
            let _turn = tokio::select! {
                biased;
                () = sender.closed() => return,
                turn = turns.acquire() => turn,
            };
            sender.send_replace(Status::at_start("starting"));
            let outcome = tokio::task::spawn_blocking(move || work(options)).await;
            let outcome = outcome.unwrap_or_else(|panic| Err(panic.into()));
            sender.send_replace(Status::Finished(outcome.map(Arc::new)));
        });

        // Random, so that a page left open from an earlier run cannot take another's answer.
        let id = format!("{:032x}", fastrand::u128(..));
        held.insert(id.clone(), Task { stop, status, last_asked: Instant::now() });
        Ok(id)
    }

    /// How the task stands once it has finished, or after a moment. `None` if there is none.
    pub async fn watch(&self, id: &str) -> Option<Status> {
        let mut status = self.held().get_mut(id).map(|task| {
            task.last_asked = Instant::now();
            task.status.clone()
        })?;
        // Whether it finished or time ran out, the status says.
        let _ = tokio::time::timeout(POLL, status.wait_for(Status::is_finished)).await;
        let now = status.borrow().clone();
        self.held().contains_key(id).then_some(now)
    }

    /// Stops a task and forgets it.
    pub fn cancel(&self, id: &str) {
        self.held().remove(id);
    }

    pub async fn keep_swept(self: Arc<Self>) {
        loop {
            tokio::time::sleep(Duration::from_secs(1)).await;
            self.sweep(Instant::now());
        }
    }

    fn sweep(&self, now: Instant) {
        self.held().retain(|_, task| {
            let life = if task.is_finished() { SHELF_LIFE } else { PATIENCE };
            now.duration_since(task.last_asked) < life
        });
    }

    fn held(&self) -> MutexGuard<'_, BTreeMap<String, Task>> {
        self.held.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless(options: PlanOptions) -> Result<Value, Failure> {
        while !options.request().control.should_stop() {
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(Value::Null)
    }

    async fn outcome(tasks: &Tasks, id: &str) -> Result<Arc<Value>, Failure> {
        loop {
            if let Status::Finished(outcome) = tasks.watch(id).await.expect("a task") {
                return outcome;
            }
        }
    }

    #[tokio::test]
    async fn searches_wait_their_turn_and_too_many_are_refused() {
        let tasks = Tasks::default();
        let ids: Vec<_> = (0..MOST_HELD).map(|_| tasks.start(endless).unwrap()).collect();
        assert!(tasks.start(endless).is_err());
        let stage = async |id| match tasks.watch(id).await {
            Some(Status::Working(now)) => now.stage,
            other => panic!("{other:?}"),
        };
        assert_eq!(stage(&ids[MOST_RUNNING - 1]).await, "starting");
        assert_eq!(stage(&ids[MOST_RUNNING]).await, "waiting for other plans");
        ids.iter().for_each(|id| tasks.cancel(id));
        let next = tasks.start(|_| Ok(1.into())).unwrap();
        assert_eq!(*outcome(&tasks, &next).await.unwrap(), 1);
    }

    #[tokio::test]
    async fn abandoned_searches_give_up_their_turns_and_answers_keep_longer() {
        let tasks = Tasks::default();
        let finished = tasks.start(|_| Ok(1.into())).unwrap();
        outcome(&tasks, &finished).await.unwrap();
        let abandoned = [(); MOST_RUNNING].map(|()| tasks.start(endless).unwrap());
        assert!(tasks.watch(&abandoned[0]).await.is_some());

        tasks.sweep(Instant::now() + PATIENCE);
        assert!(tasks.watch(&abandoned[0]).await.is_none());
        assert!(tasks.watch(&finished).await.is_some());
        let next = tasks.start(|_| Ok(2.into())).unwrap();
        assert_eq!(*outcome(&tasks, &next).await.unwrap(), 2);

        tasks.sweep(Instant::now() + SHELF_LIFE);
        assert!(tasks.watch(&finished).await.is_none());
    }

    #[tokio::test]
    async fn neither_panics_nor_unfetched_answers_block_the_next() {
        let tasks = Tasks::default();
        for _ in 0..=MOST_HELD {
            let id = tasks.start(|_| panic!("a fault")).unwrap();
            assert!(outcome(&tasks, &id).await.is_err());
        }
    }
}
