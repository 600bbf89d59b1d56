#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>

/// Every number that trades time, memory or latency. None can make a result wrong; a number on
/// which a proof or a format rests stands beside its argument instead. A name that ends in Odds is
/// one part in that many. Numbers of the prices, re-pricing and stages move the search's signature.
namespace dominomax::tuning {

struct Range {
  int least;
  int most;
};

// ---- The LP, and a part's first prices ----

/// The steps converge while their product is below 1/72: a brick has 6 points, and a point 12
/// bricks.
inline constexpr float kBrickStep = 0.1175F * 4;
inline constexpr float kPointStep = 0.1175F / 4;
inline constexpr int kRootRunSteps = 400;  ///< Between two restarts.
inline constexpr int kMostRootRuns = 150;
/// In bricks, between the prices and the estimate.
inline constexpr double kRootTolerance = 0.001;
inline constexpr double kRootTolerancePerPoint = 2e-6;
/// For other pieces it may be this part of what the estimate leaves open.
inline constexpr double kLoosePriceOdds = 50;
/// The estimate may yet move this many times its last change.
inline constexpr double kDrifts = 8;

// ---- Stages and layers ----

inline constexpr int kShortStage = 4;
/// A stage is halved if the layer grows by more than the first, and doubled below the second.
inline constexpr double kFastGrowth = 1.5;
inline constexpr double kSlowGrowth = 1.1;
/// It is tried again, and shorter, if it makes this many times its states and more than the least.
inline constexpr std::size_t kExplosion = 8;
inline constexpr std::size_t kLeastExplosion = std::size_t{1} << 22U;
inline constexpr std::size_t kSliceStates = 4096;  ///< And so a shard's: they stay in the L2 cache.
/// With more shards than this, slices grow too. A small memory makes them smaller.
inline constexpr int kUsualShardBits = 9;
inline constexpr std::size_t kMostSliceStates = std::size_t{1} << 16U;
inline constexpr std::size_t kLeastSliceStates = 256;
inline constexpr std::size_t kSlicesInRoom = 32;  ///< For each thread.
inline constexpr std::size_t kSlicesInBatch = 3;  ///< At most.
inline constexpr std::size_t kStatesInBucket = 8;
/// What is read from a shelf at a time is this part of the room, and has a few shards at least.
inline constexpr std::size_t kWavesInRoom = 4;
inline constexpr std::size_t kShardsInRoom = 8;
inline constexpr std::size_t kWordsInWrite = std::size_t{1} << 15U;
inline constexpr std::size_t kKeysSampled = 4096;       ///< To choose the ranges of a split.
inline constexpr std::size_t kSampleGrain = 1U << 15U;  ///< States to a thread's task.
inline constexpr std::size_t kMarginGrain = 4096;

// ---- Re-pricing. Its time is counted in that of one state in one stage ----

inline constexpr double kPointsPerState = 90;  ///< That an LP visits in that time.
inline constexpr double kTestsPerState = 80;   ///< Of a state against prices, in that time.
inline constexpr double kPruningTime = 0.6;    ///< For each unit that the states take.
inline constexpr double kLeastPruned = 400;    ///< The states from which pruning pays.
inline constexpr std::size_t kPruningSample = 8192;
inline constexpr std::size_t kBeamSample = 1024;
inline constexpr std::size_t kStatesInMean = 256;
inline constexpr std::size_t kLeastYieldOdds = 1000;  ///< Prices must kill one state in this many.
/// Beside windows, prices that kill less than this share of a layer get half the time, down to
/// one part in kLeastEffortOdds.
inline constexpr std::size_t kLeastPriceYieldOdds = 5;
inline constexpr double kFirstFavour = 0.25;
inline constexpr double kLeastEffortOdds = 32;
inline constexpr int kLeastLps = 4;  ///< In one round.
inline constexpr double kUsualLps = 16;
inline constexpr double kLeastInSharedRound = 40;  ///< With fewer LPs for each, one round does.
inline constexpr int kMostRounds = 2;              ///< For one layer. An early pruning has one.
/// A state's LP differs from the mean's only near the frontier.
inline constexpr int kMovingSpans = 3;
inline constexpr int kRepricingRuns = 3;
/// What an LP leaves unsolved comes off its slack, and a large layer can pay for more accuracy.
inline constexpr std::size_t kLeastIterations = 1000;
inline constexpr std::size_t kStatesPerIteration = 32;
inline constexpr int kMostIterationsPerBit = 12;
/// The mean's iterations, against those of a state's LP.
inline constexpr double kColdMeanFactor = 4;
inline constexpr double kLeastMeanFactor = 0.5;
inline constexpr float kSampleWeight = 0.5;          ///< Of a state, in its blend with the mean.
inline constexpr std::array kLateShares{16, 14, 8};  ///< In turn: no one of them kills most states.
inline constexpr std::size_t kPoolSize = 64;
inline constexpr double kMeritFade = 0.7;
inline constexpr double kFirstMerit = 1e-6;  ///< Where nothing has killed, this keeps the newest.
/// In numbers. These keep a proof's file within the memory, and within the checker's reach.
inline constexpr std::size_t kMostNewPrices = std::size_t{1} << 21U;
inline constexpr std::size_t kLeastLoggedPrices = std::size_t{1} << 18U;
inline constexpr std::size_t kMostLoggedPrices = std::size_t{1} << 21U;

// ---- Windows. Their time is counted in that of one state ----

inline constexpr int kFirstWindowWidth = 4;      ///< In cells.
inline constexpr double kUsualWindowGrowth = 3;  ///< Of the nodes, with each cell of width.
/// A cutting may have the free nodes, and more for each state that the board has taken.
inline constexpr double kFreeNodes = 30000;
inline constexpr double kNodesPerState = 0.5;
inline constexpr double kNodeSurprise = 3;  ///< A build is given up at this many times as many.
inline constexpr std::size_t kOutlooksKept = 2;   ///< Each sees across the cuts of the other.
inline constexpr std::size_t kKeysCached = 4096;  ///< For each window and thread.
/// Windows that kill less than this share of a layer pause, for up to so many points.
inline constexpr std::size_t kLeastWindowYieldOdds = 25;
inline constexpr int kLongestWindowPause = 64;

/// For each unit that the states take, and the same while the windows pause.
inline constexpr double kBalanceTime = 0.4;
inline constexpr double kPausedBalanceTime = 0.05;
inline constexpr double kBalanceCostPerNode = 1.5;
inline constexpr double kBalanceCostPerPoint = 25;
inline constexpr double kMostBalancesSaved = 3;
inline constexpr std::size_t kBalanceSample = 16;
inline constexpr std::size_t kBalanceCandidates = 64;  ///< Before the windows have seen them.
inline constexpr double kLeastSparedShare = 0.25;      ///< That is expected of their next pruning.
inline constexpr int kBalanceRounds = 10;
/// In bricks. Warm rounds move far, and cool ones fit the best packings.
inline constexpr double kFirstTemperature = 0.08;
inline constexpr double kLastTemperature = 0.03;
inline constexpr double kBalanceStep = 0.45;
inline constexpr double kBalanceMomentum = 0.5;
inline constexpr double kWidestPull = 3;     ///< In the logarithm of a brick's use.
inline constexpr double kRareUse = 1e-4;     ///< Rarer uses count as equal.
inline constexpr double kLeastFlow = 1e-10;  ///< A node that fewer packings pass is skipped.

// ---- Trials of orders, and estimates ----

inline constexpr int kTrials = 8;
inline constexpr int kTrialSlack = 3;        ///< In bricks, at most.
inline constexpr double kTrialStates = 4e5;  ///< For all trials of one order.
inline constexpr double kLeastTrialGrowth = 1.3;
/// Trials are noisy, and the first is the usual best.
inline constexpr double kLeadOfFirstOrder = 2;
/// A wider frontier starts cheaper, and then grows faster.
inline constexpr double kAsNarrow = 1.15;
inline constexpr int kHeatsInBrick = 3;               ///< Of a race, for each brick of slack.
inline constexpr std::int64_t kLeastInHeat = 20'000;  ///< States. Fewer say little.
/// A heat is given up past the first, or up to the second if the sweep looks long.
inline constexpr double kUsualInHeat = 80'000;
inline constexpr double kMostInHeat = 3'000'000;
inline constexpr double kMostHeatGrowth = 5;  ///< That a forecast expects of each later heat.
inline constexpr std::int64_t kRaceLead = 4;  ///< An order with this many times the best's is out.
inline constexpr double kRaceOdds = 10;    ///< A race ends once it has cost this part of the sweep.
inline constexpr double kTrialGrowth = 2;  ///< From one trial of a forecast to the next.
inline constexpr double kGrowthForSlope = 6;
inline constexpr double kSlopeWithWindows = 0.65;
inline constexpr double kLeastShareLeft = 0.02;  ///< A sweep goes on past the end of its trials.
/// An estimate may be off by the least spread, times this power of its extrapolation.
inline constexpr double kLeastSpread = 2;
inline constexpr double kSpreadPower = 0.25;
inline constexpr double kBytesPerLoggedNumber = 6.5;
inline constexpr double kLayersOnDisk = 2;  ///< Three merged ones, against one before merging.
inline constexpr double kWidestEstimate = 100;
inline constexpr int kUsualRounds = 10;
inline constexpr double kLikelyRoundFactor = 0.8;  ///< A later round, against the dearest so far.
inline constexpr double kDearestRoundFactor = 3;

// ---- Peeling ----

inline constexpr int kFirstDepth = 1;
inline constexpr int kFirstTip = 3;
inline constexpr int kShallowDepth = 4;  ///< From here, the tips grow before the depth does.
inline constexpr int kUsualTip = 10;
inline constexpr int kTipBeyondDepth = 4;
inline constexpr int kDeepestRim = 12;
/// A rim is given up past these. Diamonds need a third as many, and the time is the cube of the
/// nodes.
inline constexpr std::size_t kMovesPerStep = 1500;
inline constexpr std::size_t kSpareSteps = 64;
inline constexpr std::size_t kNodesPerEdge = 40;
inline constexpr std::size_t kSpareEdges = 32;
inline constexpr std::size_t kMostNodes = 24000;  ///< The checker needs memory for its square.
inline constexpr int kMostStranded = 12;     ///< A rim has too many ways to fill a second room.
inline constexpr std::size_t kSpanTile = 8;  ///< Rows that share each fetch of another row.

// ---- Reductions and the patchwork ----

inline constexpr std::size_t kMostRivals = 16;
inline constexpr std::size_t kReducedOdds = 5;  ///< Fewer do not make up for the mirror rule.
/// A join's edge, less this share of those it replaces.
inline constexpr double kEdgeCredit = 0.25;
inline constexpr double kScoreNoise = 0.01;
inline constexpr std::size_t kRowsInShard = 4096;
/// For each member, between two chances to pause.
inline constexpr std::size_t kShardsInTurn = 64;
inline constexpr std::int64_t kWorkBetweenStops = 1 << 14;

// ---- Finders. Widths are in states, and double with each level of attempts ----

inline constexpr std::size_t kGlanceBeam = 300;
inline constexpr std::size_t kNarrowBeam = 500;
inline constexpr std::size_t kWideBeam = 600;
inline constexpr int kMostBeamDoublings = 5;
inline constexpr int kHeadStartOfDiamondBeam = 2;
inline constexpr double kBeamEffort = 2;
inline constexpr double kBeamOverflow = 1.5;  ///< A layer is cut back once it is this many widths.
inline constexpr std::size_t kMostBeamGrowth = 12;
inline constexpr int kBeamNoiseOdds = 100;  ///< Of a brick.
inline constexpr int kBeamReach = 1000;     ///< The most dominoes that it places within a minute.
inline constexpr int kBeamSteps = 600;      ///< Of its LP, and more for each bit of the frontier.
inline constexpr int kNarrowBeamStepsPerBit = 10;
inline constexpr int kWideBeamStepsPerBit = 30;
inline constexpr int kBeamRunSteps = 300;
/// A guided beam's width times the board's points is this part of the states so far.
inline constexpr std::size_t kGuidedBeamOdds = 2;
inline constexpr std::size_t kNarrowestGuidedBeam = 100;
inline constexpr std::size_t kWidestGuidedBeam = 200'000;
inline constexpr double kGuidedBeamEffort = 1;
inline constexpr int kGlanceRuns = 4;
inline constexpr int kMostDiveDoublings = 4;
inline constexpr int kStepsAfterFixing = 150;
inline constexpr float kDiveNoise = 0.2F;
/// A brick that the LP uses this much is fixed at no risk.
inline constexpr float kSureUse = 0.95F;
inline constexpr int kDominoesToADoubt = 100;  ///< For each so many, one more is fixed in a step.
/// An unfinished LP may be this far below the truth.
inline constexpr double kDiveTolerance = 0.1;
inline constexpr int kLeftToBeam = 60;
inline constexpr Range kSidePercent{35, 70};
inline constexpr int kLeastStrips = 20;
inline constexpr int kDominoesToAStrip = 10;
inline constexpr Range kStraightStripWidths{6, 12};
inline constexpr Range kDiagonalStripWidths{9, 18};
/// In cells. Each level of attempts tries larger tori, and chooses among more of their crops.
inline constexpr int kFirstTorus = 36;
inline constexpr int kTorusPerLevel = 8;
inline constexpr int kLargestTorus = 100;
inline constexpr int kTorusSteps = 4000;
inline constexpr int kCropsPerLevel = 4;
inline constexpr Range kBorderDepths{4, 8};
inline constexpr int kLeastStretched = 64;
inline constexpr int kLeastBase = 40;  ///< A smaller diamond lacks the structure to be stretched.
inline constexpr int kMostLargerBases = 2;
inline constexpr int kMostStretchDoublings = 3;
inline constexpr int kStretchCuts = 7;
inline constexpr int kStripsInWalk = 4;
inline constexpr Range kGapWidths{8, 30};

// ---- Who gets the time. All in seconds, or in shares of the time spent on bounds ----

/// With no aim, finders get a head start and as much as the bounds, and less once one domino is
/// open.
inline constexpr double kHeadStart = 0.1;
inline constexpr double kLastGapFactor = 2;
/// Below the aim they are the likelier to succeed.
inline constexpr double kHeadStartBelowAim = 3;
inline constexpr double kShareBelowAim = 3;
/// At the aim they get a token, and none on a short run.
inline constexpr double kShareAtAim = 0.05;
inline constexpr double kDelayAtAim = 1;
/// With windows they have no head start, and less of the time.
inline constexpr double kShareWithWindows = 0.6;
inline constexpr double kLastShareWithWindows = 0.25;
/// With fewer pieces in a packing, a guided beam is the only finder until after the delay.
inline constexpr int kLeastForPatterns = 220;
inline constexpr double kPatternDelay = 1.5;
inline constexpr double kFirstFindSeconds = 0.05;
inline constexpr double kLongShotOdds = 32;
/// Less counts as nothing, so easy work is done in order.
inline constexpr double kLeastServed = 1;

/// Dominoes. Smaller parts are settled at once.
inline constexpr std::size_t kLeastForOutline = 100;
inline constexpr double kPeelingHeadStart = 2;    ///< With no aim; then as long as the sweep.
inline constexpr std::size_t kRoundsForBans = 2;  ///< Further rounds cost more than they save.
inline constexpr std::size_t kCountingRounds = 4;
inline constexpr double kResumedSeconds = 1;

/// How well a part is filled with placements. A wide board with no holes has nearly 1.
inline constexpr double kSparseBelow = 0.55;
inline constexpr double kDenseFrom = 0.8;
/// Patchworks that fail may take `seconds`, and `share` of the sweep's time. The first may do
/// `work`.
struct PatchAllowance {
  double seconds;
  double share;
  std::int64_t work;
};
inline constexpr PatchAllowance kSparsePatching{2, 4, 4'000'000};
inline constexpr PatchAllowance kMiddlingPatching{0.01, 0.125, 100'000};
/// About a minute. Only a count's patchwork has checkpoints, and so may do more.
inline constexpr std::int64_t kMostPatchWork = 500'000'000;
inline constexpr int kLeastLeap = 3;  ///< A leap takes two patchworks, so must skip more targets.
inline constexpr std::int64_t kLeapFactor = 2;  ///< Its work, against that of the target before it.
inline constexpr int kMostSymmetryFailures = 4;

/// A slice lasts `first`, or `growth` times the sweep so far.
struct Slices {
  double first;
  double growth;
};
inline constexpr double kLongSlice = 60;  ///< Past this, it lasts as long as the sweep so far.
inline constexpr Slices kSharedSlices{1, 2};
inline constexpr Slices kShortSlices{0.1, 2};  ///< Where a finder may well end the sweep.
inline constexpr Slices kLoneSlices{10, 6};    ///< Once finders have little left to give.
inline constexpr Slices kCountingSlices{1, 6};

// ---- Teams and units ----

inline constexpr double kSpareAfterSeconds = 0.1;  ///< Idle for this long, a rank runs a finder.
/// A team regroups to gain one rank in this many.
inline constexpr std::size_t kLeastTeamGain = 4;
inline constexpr double kLeastStay = 4;  ///< But only after this many times its loading.
/// A layer is worth sharing from this many states, or this share of a rank's room.
inline constexpr std::size_t kLeastToShare = 10000;
inline constexpr std::size_t kShareFromOdds = 8;
/// Over a slow network it takes more: this many for each second of a trip. And the sweep must have
/// lasted for as long as so many trips, since a short one would lose more by moving than it gains.
inline constexpr double kTripsBeforeSharing = 1000;
inline constexpr double kSecondsBeforeSlowSharing = 1;  ///< At least.
inline constexpr double kStatesPerTripSecond = 1e8;
/// A sweep with a clue keeps its trail, and so stays on one rank, up to this many states.
inline constexpr std::size_t kLeastToShareWithClue = std::size_t{1} << 20U;
inline constexpr std::size_t kUsualClues = 8;  ///< Each further one doubles the room for a trail.
/// Where a trip takes longer, a team compresses, and a small one fits its allotment to a sample.
inline constexpr double kSlowTrip = 60e-6;
inline constexpr int kMostInFittedTeam = 16;
inline constexpr double kMostLoad = 1.1;  ///< Of one member, against the mean.
inline constexpr std::size_t kWordsInParcel = 4096;
inline constexpr std::size_t kWordsInSlowParcel = 16384;  ///< Larger ones compress better.
/// The states on their way to other members may take this part of the room, up to the most.
inline constexpr std::size_t kTravellingOdds = 8;
inline constexpr std::size_t kMostTravelling = std::size_t{1} << 22U;
/// A new unit fills one part in this many of its room.
inline constexpr std::size_t kHeadroom = 3;
/// In states. Small files can be dealt to any number of ranks, and read within any memory.
inline constexpr std::size_t kLeastInFile = 1024;
inline constexpr std::size_t kMostInFile = std::size_t{1} << 20U;
inline constexpr std::size_t kFilesInRoom = 4;
/// The states that a member finishes in one unit of a half-turned count, and the units of one
/// split.
inline constexpr std::size_t kMostInBand = std::size_t{1} << 18U;
inline constexpr std::size_t kMostBandUnits = 32;

// ---- Memory ----

inline constexpr std::size_t kDefaultMemory = std::size_t{1} << 30U;
/// In a sweep with no shelves.
inline constexpr std::size_t kStatesInTrial = std::size_t{1} << 22U;
inline constexpr std::size_t kProgramBytes = std::size_t{14} << 20U;
inline constexpr std::size_t kThreadBytes = std::size_t{1} << 20U;
inline constexpr std::size_t kBytesPerPoint = 1024;      ///< Of the pool and the LPs.
inline constexpr std::size_t kHalfCopiesOfAState = 5;    ///< Before and after merging.
inline constexpr std::size_t kBytesBesideAState = 24;    ///< Of the trail, the margins and the log.
inline constexpr std::size_t kBytesPerBeamState = 6144;  ///< With what it grows into.
inline constexpr std::size_t kBytesPerNode = 128;        ///< Of a window, while it is balanced.
inline constexpr std::size_t kWindowMemoryOdds = 3;
inline constexpr std::size_t kBytesPerMove = 256;
inline constexpr std::size_t kBytesInRow = 40;  ///< Of a patchwork, beside its key.
inline constexpr std::size_t kBytesInCountingRow = 96;
inline constexpr std::size_t kFinderMemoryOdds = 8;  ///< Beside a patchwork.

// ---- Waiting, saving and stopping ----

inline constexpr std::chrono::microseconds kShortestPoll{20};
inline constexpr std::chrono::microseconds kLongestPoll{4000};
/// A team's wait yields this long, and then polls.
inline constexpr double kEagerSeconds = 0.0002;
inline constexpr std::chrono::microseconds kTeamPoll{100};
inline constexpr double kProgressSeconds = 0.25;
inline constexpr double kHeartbeatsInSecond = 100;  ///< From all ranks together.
inline constexpr double kStalledSeconds = 3;        ///< With no heartbeat.
/// Unless the user sets their interval, a sweep's checkpoints are this far apart at least, and take
/// at most this part of its time.
inline constexpr double kCheckpointSeconds = 60;
inline constexpr double kCheckpointOdds = 60;
/// A sweep that is to stop first ends one stage, if that takes no longer.
inline constexpr double kSecondsForFirstStage = 10;
inline constexpr double kSaveSeconds = 1;
inline constexpr double kSavesInCheckpoint = 4;
inline constexpr double kChoreOdds = 20;  ///< Of rank 0's time, for saving and for progress.
inline constexpr double kGraceAfterSignal = 0.7;  ///< mpirun kills one second after a SIGTERM.
inline constexpr double kGraceSeconds = 120;      ///< The longest margin that a job script leaves.
/// For all boards that a stopped run never came to.
inline constexpr double kSecondsForUnreached = 0.3;

inline constexpr double kQuestions = 8;  ///< A silent rank is asked this often within the timeout.
inline constexpr double kTicksInTimeout = 40;
inline constexpr double kLongestTick = 0.1;
/// So that rank 0 is the first to act on a cut.
inline constexpr double kFollowersPatience = 1.25;
inline constexpr double kHurriedSeconds = 3;  ///< The timeout once a kill is on its way.
inline constexpr double kFarewellSeconds = 0.2;
inline constexpr double kLeastSecondsToStart = 30;  ///< For MPI to start or end.

inline constexpr double kLockPatience = 2;  ///< The ranks of a killed mpirun live on for a moment.
inline constexpr int kMissedBeats = 12;
inline constexpr std::chrono::seconds kOldestLiveBeat{60};  ///< For `status`: clocks may differ.

}  // namespace dominomax::tuning
