"""Each rule of learning from stretches."""

TESTS = ("detector_stretches",)
LEARN, NORMAL, BLEMISHES = "detector_learn.c", "detector_normal.c", "detector/blemishes.h"
MUTANTS = [
    (NORMAL, "a gap's end", "SSS_BLEMISH_REACH + 1U;", "SSS_BLEMISH_REACH;"),
    (NORMAL, "accepted samples set no cuts", "(stretch->accepted && !piece->with_accepted)", "false"),
    ("detector/condense.h", "accepted words are in every trial", "!piece->accepted && ", ""),
    ("detector/plain.h", "accepted samples widen the checks", "(normal, true,", "(normal, false,"),
    ("detector/plain.h", "a lead is not learned", "time >= piece->first", "true"),
    (LEARN, "suspects lie apart", "&& !is_shunned(learner, place)", ""),
    (LEARN, "short pieces get short words", "(letters < LONGEST_MATCH) ?", "false ?"),
    (BLEMISHES, "a cleared suspect is learned", "return normal->gaps == places;", "return true;"),
    (BLEMISHES, "the first fit comes back", "copy_figures(learner->model, figures);", ""),
    (BLEMISHES, "wild steps go first", "cut_out_wildest(normal);", "(void)cut_out_wildest;"),
    (LEARN, "a suspect may lie near a wild step", "i = learner->normal.gaps;", "i = 0U;"),
    (BLEMISHES, "enough must be left", "sss_normal_shortfall(normal) == SSS_OK", "true"),
    (BLEMISHES, "blemishes can be kept", "learner->config->keep_blemishes", "false"),
    (BLEMISHES, "a first sample is no blemish", "time = 2U;", "time = 1U;"),
    ("detector_stretches.c", "the limit admits an accepted top", "AT], top);", "AT], top - 1U);"),
]
