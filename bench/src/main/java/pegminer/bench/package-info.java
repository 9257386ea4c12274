/** JMH benchmarks. docs/performance.md says how to run them. */
@NullMarked
package pegminer.bench;

import org.jspecify.annotations.NullMarked;
