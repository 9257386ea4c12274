/** The process around a command, and the one way to run long-running services in it. */
package pegminer.app.process;
