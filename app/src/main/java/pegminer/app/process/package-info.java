/** The process around a command, and the one way to run long-running services in it. */
@NullMarked
package pegminer.app.process;

import org.jspecify.annotations.NullMarked;
