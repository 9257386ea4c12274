/** Blocks that are kept in files, for grading without a node. */
package pegminer.app.blockfile;
