//! Every tuning number of the optimiser. None bears on whether a plan is legal or a bound is true.
//! What stays in the code are tolerances for floating point, and the steps that each operation
//! counts as.
//!
//! Each comment gives the unit, and ends with how the value was chosen:
//!
//! - *Trial:* it was set by trial along with the others, on benchmark and generated jobs. It is not
//!   known to be the best value; `cargo bench --bench jobs` shows what a change does.
//! - *Limit:* it caps time or memory.
//! - *Trade:* it is a judgement of what suits a crew.
//!
//! Work is in *steps*, counted by the code so that no clock affects a plan. A step takes about a
//! nanosecond or two. Costs are in *inches*: the cost of an inch of decking laid without waste.

use crate::units::Length;

#[derive(Clone, Debug)]
pub struct SearchParams {
    pub work: WorkParams,
    pub crew: CrewParams,
    pub site: SiteParams,
    pub first_legal: FirstLegalParams,
    pub prices: PriceParams,
    pub beam: BeamParams,
    pub weights: WeightSets,
    pub blocks: BlockParams,
    pub windows: WindowParams,
    pub program: ProgramParams,
    pub bound: BoundParams,
    pub prescribed: PrescribedParams,
}

/// How much work each stage is given.
#[derive(Clone, Debug)]
pub struct WorkParams {
    /// Steps of beam search in one round. Limit: a plan in a second on two cores.
    pub search: u64,
    /// Steps of subgradient ascent for the bound. Limit: the same second.
    pub bound: u64,
    /// Steps of the cutting-stock engine for all the plans that it cuts again. Limit: the same
    /// second.
    pub repack: u64,
    /// Courses. A larger roof gets more work, in proportion. Limit.
    pub usual_courses: usize,
    /// Courses, beyond which the work grows no further, and the first sweep of decks that can
    /// repeat lays only `usual_courses`. Limit: 30 s for any job.
    pub most_courses: usize,
    /// Under a time limit each round has twice the work of the last, up to this many times the
    /// first. Limit: little is lost when the time runs out within a round.
    pub most_growth: u64,
    /// Per cent of `search` for blocks, or for the wide sweeps where no deck can repeat. Trial.
    pub blocks: u64,
    /// Per cent of `search` for a narrow sweep with each set of weights. Trial.
    pub trial_sweeps: u64,
    /// Per cent of `search` for wide sweeps with the best weights. Trial.
    pub wide_sweeps: u64,
    /// The same, once the cost is proved least and only saw cuts are left to save. Trial.
    pub wide_sweeps_if_proved: u64,
    /// How many wide sweeps share that work. Limit: one for each of two cores.
    pub wide_sweep_count: usize,
    /// Inches for each inch over a quota, when the narrow sweeps are ranked: they often miss by a
    /// board or two, which says little of their weights. Trial.
    pub trial_overdraft: f64,
    /// Per cent of `search` for windows. Trial.
    pub windows: u64,
    /// Per cent of all the work, for a search that only asks whether there is a plan. Trial.
    pub feasibility: u64,
}

/// What makes a legal plan easier to lay.
#[derive(Clone, Debug)]
pub struct CrewParams {
    /// The shortest piece laid where the rules set no least length. Trade.
    pub shortest_piece: Length,
    /// The full face that is left between a notch and a joint. Trade.
    pub beside_notch: Length,
    /// A trim thinner than this is awkward to saw, and counts as a flaw. Trade.
    pub thinnest_trim: Length,
    /// A joint nearer than this to a limit leaves no room for error, and counts as a flaw. Trade.
    pub room_for_error: Length,
    /// How many flaws a floating piece counts as. Trade.
    pub floating_flaws: u8,
    /// The most offcuts that a crew is asked to have about at once. Trade.
    pub most_offcuts: usize,
}

/// Plans for a crew, which `[site]` asks for.
#[derive(Clone, Debug)]
pub struct SiteParams {
    /// The most cut lengths that a crew is asked to keep apart. Trade.
    pub most_cut_lengths: usize,
    /// Two lengths that differ by no more than this are mistaken for each other. Trade.
    pub mistakable_within: Length,
    /// The share of the margin that is added again to the distance between two joints. Trial: the
    /// benchmark's simulation fails without it.
    pub between_joints: f64,
    /// Courses between the first and the last piece of one board. Trade.
    pub offcut_within: usize,
    /// Inches for each course that an offcut waits, beyond the next. Trial.
    pub carry_charge: f64,
    /// What one cut length is worth, as a share of the roof's decking. Trade: the most that a plan
    /// may have are worth about the usual `simplicity`.
    pub length_share: f64,
    /// What one distinct course is worth, as a share of one cut length. Trade.
    pub course_share: f64,
    /// A length that is over the most, or is mistakable, is charged this many times. Trial.
    pub excess_charge: f64,
    /// So many of the most cut lengths are kept for this last stretch of a search. Trial.
    pub kept_for_last: usize,
    pub last_stretch: Length,
    /// A later sweep starts with so many of the commonest cut lengths of the one before. Trial.
    pub carried_lengths: usize,
    /// The charge is multiplied or divided by this after an attempt that misses an aim. Trial.
    pub charge_step: f64,
    /// The most attempts, unless there is a time limit. Limit: each takes as long as a plain plan.
    pub attempts: usize,
    /// Courses that are laid again, for a starter course to lead into the blocks. Long spans need
    /// more. Trial.
    pub heads: [usize; 3],
    /// Per cent of `search`: for the blocks, for such a head, for a sweep of whole decks, and for
    /// one pass of windows. Trial.
    pub blocks: u64,
    pub head: u64,
    pub sweep: u64,
    pub windows: u64,
    /// Counted stock with no more than this share to spare is *tight*. Trial.
    pub tight_within: f64,
    /// Added to the dual price of each count of such stock, as a share of an inch's cost. Trial.
    pub using_up_price: f64,
    /// In place of [`BeamParams::count_penalty`] for such stock. Trial.
    pub using_up_penalty: f64,
    /// The share of the charge for a cut length that such stock starts with. Trial.
    pub using_up_share: f64,
    /// In place of `carry_charge` for such stock, which has less to waste. Trial.
    pub using_up_carry: f64,
    /// The most passes of windows over a plan that overdraws its stock. Limit.
    pub window_passes: usize,
    /// The most passes over a plan that misses its cost or has too many cut lengths, and the per
    /// cent of `search` for each. Trial: half that work often gains nothing, and twice no more.
    pub aim_passes: usize,
    pub aim_windows: u64,
}

/// The quick search that only asks whether a delivery can be laid.
#[derive(Clone, Debug)]
pub struct FirstLegalParams {
    /// Per cent of the usual work, for the prescribed layups. Limit: a hundred deliveries in seconds.
    pub prescribed: u64,
    /// Steps of the cutting-stock engine after each sweep. Trial: with fewer it often finds nothing.
    pub repack: u64,
    /// For each sweep in turn: the beam width, and the greatest overdraft so far, as a share of the
    /// roof, that it might make good. Trial: most deliveries need only the first.
    pub sweeps: [(usize, f64); 4],
    /// [`Weights::quota`], [`Weights::joint`] and [`Weights::cut`] for the sweeps that use up short
    /// boards, by favouring many pieces and few cuts. Trial.
    pub use_short: [f64; 3],
    /// [`Weights::quota`] for the sweep that saves long boards. Trial.
    pub save_long: f64,
}

/// The prices that guide the beam search.
#[derive(Clone, Debug)]
pub struct PriceParams {
    /// Inches: the expected loss in one more cut, with the offcut that it leaves. Trial.
    pub cut_loss: f64,
    /// Inches of the dearest board, for each inch over a count or the mix. Trial.
    pub overdraft: f64,
    /// What an owned board costs, as a share of the cheapest bought one, so that it is not
    /// squandered. Trial.
    pub owned_cost: f64,
    /// Dual prices may lower the price of a laid inch to this share of the cheapest board's, and no
    /// further. Limit: every other price is divided by it.
    pub least_inch_price: f64,
    /// The most stock lengths in the graph of whole boards; the most plentiful are taken. Limit.
    pub graph_lengths: usize,
    /// The most joints of that graph within one `graph_interval`. Limit: odd stock lengths would
    /// give a joint at every position.
    pub graph_joints: usize,
    pub graph_interval: Length,
}

#[derive(Clone, Debug)]
pub struct BeamParams {
    /// States compete with those that have laid as much, to within this. Trial.
    pub bucket_length: Length,
    /// Moves kept for each place in the beam, since many lead to states that are alike. Trial.
    pub moves_per_state: usize,
    /// States: the range of the beam width. Limit.
    pub least_width: usize,
    pub most_width: usize,
    /// States: the width of a search that has spent its work, and must still finish. Limit.
    pub overspent_width: usize,
    /// Steps assumed for one state at least, since a search that is soon stuck measures too few.
    /// Trial.
    pub least_state_work: u64,
    /// The most layups that one search returns. Trial.
    pub most_results: usize,
    /// States whose joints and offcuts agree to within this are duplicates. Trial.
    pub duplicate_within: Length,
    /// States whose last courses agree to within this are of one *family*, whose later
    /// members pay the diversity penalty. Trial.
    pub family_within: Length,
    /// The most stock lengths that one state tries. Limit.
    pub most_boards: usize,
    /// Inches added at random when those are picked, so that each is sometimes tried. Trial.
    pub board_noise: u64,
    /// The most joints of the graph that one state tries in an open interval. Limit.
    pub most_joints: usize,
    /// That number is shared among at most this many intervals. Trial.
    pub most_intervals: usize,
    /// Marks of the tape: a cut of random length is a multiple of this. Trade: whole inches.
    pub random_cut_marks: i64,
    /// Strips. An offcut is kept if one of this many coming strips could take it. Trial.
    pub offcut_look_ahead: usize,
    /// Inches for each flaw: it is avoided only where that is all but free. Trial.
    pub flaw_cost: f64,
    /// Inches added to what remains of a quota, to keep its penalty finite. Trial: about a board.
    pub penalty_horizon: f64,
    /// The penalty on a count as a share of that on the mix, since other lengths can stand in.
    /// Trial.
    pub count_penalty: f64,
    /// The share of the penalty that is kept when the integer program will balance the quotas.
    /// Trial.
    pub priced_penalty: f64,
    /// Inches of noise added for each failure at a dead end, so that dearer courses are tried.
    /// Trial.
    pub restart_noise: f64,
    /// Failures at one dead end before the search gives up. Limit.
    pub most_failures: usize,
    /// A search may start this many times, and once more for each so many groups. Limit.
    pub restarts: usize,
    /// Courses laid *abreast*, each a piece at a time in turn, where a search must meet courses that
    /// are already laid. Trial.
    pub closing_courses: usize,
}

/// The terms that a beam search adds to waste when it ranks states. All are in inches but `quota`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weights {
    /// The most that is added at random.
    pub noise: f64,
    /// For holding an offcut. The second costs twice this, and so on.
    pub offcut: f64,
    /// For a saw cut.
    pub cut: f64,
    /// Scales the penalty for using the counts and the mix unevenly along the task.
    pub quota: f64,
    /// For a joint, since it takes room from the next course.
    pub joint: f64,
    /// Keeps the beam varied. The nth best state of a family pays this times log₂ n.
    pub diversity_penalty: f64,
}

/// No one set suits every roof, so narrow sweeps try several and the best go on. Trial.
#[derive(Clone, Debug)]
pub struct WeightSets {
    /// Goes by waste alone.
    pub least_waste: Weights,
    /// In place of that where every length is counted: keeps long boards for the last courses.
    pub short_first: Weights,
    /// For roofs where offcuts are hard to place.
    pub few_offcuts: Weights,
    /// Keeps close to the length mix, for priced stock.
    pub even_mix: Weights,
    /// For roofs where joints crowd each other.
    pub few_joints: Weights,
}

/// Column generation for repeating blocks of courses.
#[derive(Clone, Debug)]
pub struct BlockParams {
    /// Rounds that find blocks with any boundary. Trial.
    pub open_rounds: usize,
    /// Later rounds, that find more blocks for the best boundaries. Trial.
    pub boundary_rounds: usize,
    /// Sizes of block tried in the first round, over all the decks that differ. Limit.
    pub most_tasks: usize,
    /// With more decks that differ than this, each takes one block, and there are no later rounds.
    /// Limit: the size of the integer program.
    pub most_combining_pools: usize,
    /// How many boundaries the later rounds take. Trial.
    pub boundaries: usize,
    /// After the first round, how many of its searches are run again and wider. Trial.
    pub best_searches: usize,
    /// Courses. A block up to this size is also searched with all its courses abreast. Trial.
    pub most_abreast: usize,
    /// With so few stock lengths a block seldom uses up whole boards, so it may take halves. Trial.
    pub halves_up_to_lengths: usize,
    /// Courses in a block that need not repeat by itself: a deck's over `least_repeats`, within
    /// this range. A longer block wastes less in closing on itself, but has more cut lengths.
    /// Trial.
    pub longest: [usize; 2],
    pub least_repeats: usize,
    /// How many of the sizes that round to whole boards best are searched. Trial.
    pub best_sizes: usize,
    /// Unless the boards have a common measure over this, no size rounds better than another. Trial.
    pub least_measure: Length,
    /// One in this many searches for a boundary takes a size at random. Trial.
    pub other_size_every: usize,
    /// How many blocks of each boundary are offered cut short, to end a deck. Trial.
    pub tails: usize,
    /// Courses: such a start of a block is shorter than this. Limit: each size is a variable.
    pub longest_tail: usize,
    /// Decks. With more than this, those that are alike are laid alike. Limit.
    pub most_separate_decks: usize,
    /// The most by which one round moves a dual price, as a share of an inch's cost. Trial.
    pub dual_step: f64,
}

/// Large neighbourhood search: a few courses here and there are laid again.
#[derive(Clone, Debug)]
pub struct WindowParams {
    /// Passes over the roof in one round. Trial.
    pub passes: u64,
    /// Strips in a window. Trial.
    pub least_strips: usize,
    pub most_strips: usize,
    /// Windows in one pass. Limit: the size of the integer program.
    pub most_windows: usize,
    /// How many of the plan's unused offcuts each window is given. Trial.
    pub spare_offcuts: usize,
}

/// The integer program that chooses blocks.
#[derive(Clone, Debug)]
pub struct ProgramParams {
    /// Inches for each distinct cut length. Trade.
    pub cut_length_charge: f64,
    /// That charge picks a dearer plan only if it is within this share of the lower bound. Trade.
    pub most_for_fewer_lengths: f64,
    /// Inches for each inch over a quota, in the start of the solve that chooses the boards. Trial.
    pub soft_overdraft: f64,
    /// Inches for each sawn piece. Trade: it only settles a tie in cost.
    pub saw_cut_charge: f64,
    /// Inches for each flaw. Trade: it only settles a tie in saw cuts.
    pub flaw_charge: f64,
    /// The share of the searches for columns that keep within the quotas by themselves. Trial.
    pub binding_share: f64,
    /// Linear programs solved in rounding the relaxation. Limit.
    pub dive_steps: usize,
    /// Branch-and-bound nodes for one solve. Limit.
    pub nodes: u64,
    /// Columns; those that cost least for each course, at the duals, are kept. Limit: a node's time grows with them.
    pub most_columns: usize,
    /// The same, once their counts must be whole. Those that the fractions used are added. Trial.
    pub most_whole_columns: usize,
    /// Nodes, columns and lengths of piece for the solve that chooses the boards too. Limit: it has
    /// a row for each length.
    pub board_nodes: u64,
    pub most_board_columns: usize,
    pub most_lengths: usize,
}

#[derive(Clone, Debug)]
pub struct BoundParams {
    /// Branch-and-bound nodes for the cheapest order that holds the footage. Limit.
    pub footage_nodes: u64,
    /// The range of the grid's cell. The coarsest that the supports and boards fall on is taken, or
    /// else the least. Trial.
    pub least_cell: Length,
    pub most_cell: Length,
    /// The cell on which a refusal proves that a course cannot be laid. Trial.
    pub refusal_cell: Length,
    /// With more than this of runs that differ, no ascent is tried. Limit.
    pub most_distinct_length: Length,
    /// Iterations of one ascent. Fewer than the least would gain nothing. Trial.
    pub least_iterations: u64,
    pub most_iterations: u64,
    /// Inches: the first and the last step, between which it falls geometrically. Trial.
    pub first_step: f64,
    pub last_step: f64,
    /// The weight of the newest subgradient in their moving mean, and the most weight of the newest
    /// multipliers in theirs. Trial.
    pub momentum: f64,
    /// The least weight of the newest in the moving mean of their squares. Trial.
    pub scale_decay: f64,
    /// The multipliers are averaged over about this share of the iterations. Trial.
    pub averaged_share: f64,
    /// Iterations between trials of that average, which is better than any one point. Trial.
    pub average_every: u64,
}

/// The layups whose joints the standard prescribes.
#[derive(Clone, Debug)]
pub struct PrescribedParams {
    /// The most offcuts handed on to the controlled random decks. Limit: each is a supply.
    pub most_remainders: usize,
    /// The most combinations of the decks' ways that are each tried and bounded. Limit.
    pub most_cases: usize,
    /// Steps of the cutting-stock engine for all those trials together. Limit: a plan in a second.
    pub trial_work: u64,
    /// Steps of that engine for the way that is chosen. Limit: the same second.
    pub cutting_work: u64,
    /// Steps for each use of the linear program. Limit: the same second.
    pub relaxation_work: u64,
    /// The most distinct lengths and runs in that program. Limit: its simplex method is dense.
    pub most_lengths: usize,
    pub most_units: usize,
}

/// The cutting-stock engine. It serves `deckplan cut` too, so no search varies these.
#[derive(Clone, Debug)]
pub struct CuttingParams {
    /// Steps for choosing among equal costs. Limit.
    pub tie_break_work: u64,
    /// Steps for the last exchanges, which are made even after a stop. Limit.
    pub polish_work: u64,
    /// Nodes spent on making the boards of a bound whole. Limit.
    pub bound_nodes: usize,
    /// A list of twice this many lengths is first solved as this many classes. Trial.
    pub classes: usize,
    /// The most choices tried at one step of a dive. Trial.
    pub dive_choices: usize,
    /// The most steps in a dive. Limit: the stack.
    pub dive_depth: usize,
    /// A dive backtracks only with at most this many rows. Limit: each step holds its relaxation.
    pub most_rows_to_backtrack: usize,
    /// The most entries in the knapsack's table. Limit.
    pub knapsack_entries: i64,
    /// Cells across a board for each square of the parts on it, since rounding errors add up and
    /// near misses multiply. Trial.
    pub knapsack_cells: i64,
    /// Nodes of one search for the best layout. Limit.
    pub knapsack_nodes: usize,
    /// Nodes of a search for one of many layouts, which need not be the best. Trial.
    pub knapsack_quick_nodes: usize,
    /// The most layouts in the integer program. Limit: microlp cannot be stopped within a node.
    pub most_program_layouts: usize,
    /// The most boards on one branch of the exact search. Limit: the stack.
    pub proof_depth: usize,
    /// The most numbers that it remembers of states already searched. Limit.
    pub proof_memory: usize,
    /// The most layouts that it is given. Limit.
    pub most_proof_layouts: usize,
    /// Steps for a stage at least, so that every round makes headway. Trial.
    pub least_stage_work: u64,
    /// The most rows of a relaxation. Limit: the simplex method is dense.
    pub most_rows: usize,
    /// The most items that a neighbourhood frees at once. Trial.
    pub most_freed_items: usize,
    /// The most counted supplies that they may move to, beside their own. Trial.
    pub most_spare_supplies: usize,
    /// How far cost outweighs length when the two are blended to break a tie. Trial.
    pub cost_weight: f64,
    /// Per cent of the work for lowering the cost; ties get some of the rest. Trial.
    pub cost_work: u64,
    /// The last exchanges take at most one part in this many of the work. Trial.
    pub polish_divisor: u64,
    /// Per cent of the work for the classes: with no solution yet, and with one. Trial.
    pub coarse_work: [u64; 2],
    /// Per cent of the work for the first dive, and for each later one. Trial.
    pub dive_work: [u64; 2],
    /// One dive in this many may backtrack. Trial.
    pub backtrack_every: usize,
    /// Boards: the most that is added at random when a small problem's dive orders its choices.
    /// Trial.
    pub dive_noise: f64,
    /// The fewest and the most layouts in a neighbourhood. Trial.
    pub freed_boards: [usize; 2],
    /// Nonbasic columns kept for each row of a relaxation. Trial.
    pub columns_per_row: usize,
}

pub const CUTTING: CuttingParams = CuttingParams {
    tie_break_work: 300_000_000,
    polish_work: 60_000_000,
    bound_nodes: 400,
    classes: 200,
    dive_choices: 5,
    dive_depth: 400,
    most_rows_to_backtrack: 250,
    knapsack_entries: 3_000_000,
    knapsack_cells: 160,
    knapsack_nodes: 30_000,
    knapsack_quick_nodes: 2000,
    most_program_layouts: 1500,
    proof_depth: 600,
    proof_memory: 4_000_000,
    most_proof_layouts: 30_000,
    least_stage_work: 2_000_000,
    most_rows: 800,
    most_freed_items: 200,
    most_spare_supplies: 30,
    cost_weight: 2000.0,
    cost_work: 75,
    polish_divisor: 8,
    coarse_work: [50, 20],
    dive_work: [60, 20],
    backtrack_every: 4,
    dive_noise: 0.2,
    freed_boards: [4, 32],
    columns_per_row: 3,
};

const LEAST_WASTE: Weights =
    Weights { noise: 0.5, offcut: 1.0, cut: 0.4, quota: 1.0, joint: 0.0, diversity_penalty: 0.1 };

const EVEN_MIX: Weights =
    Weights { noise: 1.0, offcut: 2.0, cut: 0.4, quota: 6.0, joint: 2.0, diversity_penalty: 1.5 };

impl SearchParams {
    pub const DEFAULT: Self = Self {
        work: WorkParams {
            search: 330_000_000,
            bound: 300_000_000,
            repack: 160_000_000,
            usual_courses: 200,
            most_courses: 1_000,
            most_growth: 64,
            blocks: 40,
            trial_sweeps: 14,
            wide_sweeps: 35,
            wide_sweeps_if_proved: 12,
            trial_overdraft: 0.5,
            wide_sweep_count: 2,
            windows: 11,
            feasibility: 25,
        },
        crew: CrewParams {
            shortest_piece: Length::feet(1),
            beside_notch: Length::inches(3),
            thinnest_trim: Length::from_ticks(Length::inches(1).ticks() / 2),
            room_for_error: Length::inches(2),
            floating_flaws: 4,
            most_offcuts: 5,
        },
        site: SiteParams {
            most_cut_lengths: 16,
            mistakable_within: Length::inches(1),
            between_joints: 0.5,
            offcut_within: 12,
            carry_charge: 2.0,
            length_share: 0.001,
            course_share: 0.1,
            excess_charge: 100.0,
            kept_for_last: 3,
            last_stretch: Length::feet(500),
            carried_lengths: 10,
            charge_step: 3.0,
            attempts: 3,
            heads: [3, 8, 20],
            blocks: 32,
            head: 4,
            sweep: 30,
            windows: 5,
            tight_within: 0.06,
            using_up_price: 0.1,
            using_up_penalty: 0.5,
            using_up_share: 0.2,
            using_up_carry: 0.5,
            window_passes: 6,
            aim_passes: 40,
            aim_windows: 10,
        },
        first_legal: FirstLegalParams {
            prescribed: 3,
            repack: 30_000_000,
            sweeps: [(8, 1.0), (24, 0.08), (24, 0.04), (80, 0.015)],
            use_short: [3.0, -3.0, 8.0],
            save_long: 10.0,
        },
        prices: PriceParams {
            cut_loss: 1.0,
            overdraft: 20.0,
            least_inch_price: 0.5,
            owned_cost: 0.02,
            graph_lengths: 16,
            graph_joints: 3,
            graph_interval: Length::inches(6),
        },
        beam: BeamParams {
            bucket_length: Length::feet(6),
            moves_per_state: 2,
            least_width: 8,
            most_width: 10_000,
            overspent_width: 4,
            least_state_work: 400,
            most_results: 12,
            duplicate_within: Length::inches(2),
            family_within: Length::inches(24),
            board_noise: 8,
            most_boards: 16,
            most_joints: 12,
            most_intervals: 3,
            random_cut_marks: 8,
            offcut_look_ahead: 8,
            flaw_cost: 0.04,
            penalty_horizon: 150.0,
            count_penalty: 0.15,
            priced_penalty: 0.05,
            restart_noise: 6.0,
            most_failures: 8,
            restarts: 3,
            closing_courses: 2,
        },
        weights: WeightSets {
            least_waste: LEAST_WASTE,
            short_first: Weights { cut: 1.2, quota: 0.3, joint: -1.0, ..LEAST_WASTE },
            few_offcuts: Weights {
                noise: 1.5,
                offcut: 5.0,
                cut: 0.3,
                quota: 2.0,
                joint: 0.0,
                diversity_penalty: 0.5,
            },
            even_mix: EVEN_MIX,
            few_joints: Weights {
                noise: 1.5,
                quota: 3.0,
                joint: 8.0,
                diversity_penalty: 3.0,
                ..EVEN_MIX
            },
        },
        blocks: BlockParams {
            open_rounds: 2,
            boundary_rounds: 2,
            most_tasks: 100,
            most_combining_pools: 24,
            boundaries: 2,
            best_searches: 4,
            most_abreast: 6,
            halves_up_to_lengths: 3,
            longest: [24, 200],
            least_repeats: 8,
            least_measure: Length::inches(2),
            best_sizes: 3,
            other_size_every: 4,
            longest_tail: 24,
            tails: 2,
            most_separate_decks: 4,
            dual_step: 0.03,
        },
        windows: WindowParams {
            passes: 2,
            least_strips: 5,
            most_strips: 16,
            most_windows: 40,
            spare_offcuts: 2,
        },
        program: ProgramParams {
            cut_length_charge: 1.0,
            most_for_fewer_lengths: 0.001,
            soft_overdraft: 0.1,
            saw_cut_charge: 0.01,
            flaw_charge: 0.0005,
            binding_share: 0.3,
            dive_steps: 16,
            nodes: 80,
            most_columns: 200,
            most_whole_columns: 16,
            board_nodes: 120,
            most_board_columns: 24,
            most_lengths: 200,
        },
        bound: BoundParams {
            footage_nodes: 400,
            least_cell: Length::inches(2),
            most_cell: Length::inches(4),
            refusal_cell: Length::from_ticks(Length::inches(1).ticks() / 2),
            most_distinct_length: Length::feet(20_000),
            least_iterations: 60,
            most_iterations: 2_000,
            first_step: 1.0,
            last_step: 0.01,
            momentum: 0.2,
            scale_decay: 0.01,
            averaged_share: 0.033,
            average_every: 25,
        },
        prescribed: PrescribedParams {
            most_remainders: 24,
            most_cases: 32,
            trial_work: 200_000_000,
            cutting_work: 200_000_000,
            relaxation_work: 300_000_000,
            most_lengths: 260,
            most_units: 500,
        },
    };

    /// These, with `percent` of the work.
    pub fn scaled(&self, percent: u64) -> Self {
        let mut scaled = self.clone();
        let WorkParams { search, bound, repack, .. } = &mut scaled.work;
        let PrescribedParams { trial_work, cutting_work, relaxation_work, .. } =
            &mut scaled.prescribed;
        for work in [search, bound, repack, trial_work, cutting_work, relaxation_work] {
            *work = *work / 100 * percent;
        }
        scaled
    }
}

impl Default for SearchParams {
    fn default() -> Self {
        Self::DEFAULT
    }
}
