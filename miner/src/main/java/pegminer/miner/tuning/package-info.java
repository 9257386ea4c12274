/** Fitting the search to this machine: its memory, and the kernel and batch that run fastest. */
@NullMarked
package pegminer.miner.tuning;

import org.jspecify.annotations.NullMarked;
