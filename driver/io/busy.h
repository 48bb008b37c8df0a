/* Tells someone at a terminal that a long computation is still going on. It needs no help from the
 * computation, which may be one call into MPFR that takes a minute. */
#pragma once

/* Does nothing unless stderr is a terminal. It takes over SIGVTALRM. */
void watch_for_long_computations(void);

/* Two seconds after the first, a line counts the seconds. The second erases it. Both are cheap. */
void computation_starts(void);
void computation_ends(void);
