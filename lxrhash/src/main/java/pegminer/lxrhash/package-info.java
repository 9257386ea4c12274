/**
 * LXRHash, a proof of work bound by memory latency. Open a {@link pegminer.lxrhash.Table}, then
 * hash one input with {@link pegminer.lxrhash.LxrHash} or many with a {@link
 * pegminer.lxrhash.Kernel}. Threads share a batch of millions through a {@link
 * pegminer.lxrhash.SharedHasher}.
 */
@NullMarked
package pegminer.lxrhash;

import org.jspecify.annotations.NullMarked;
