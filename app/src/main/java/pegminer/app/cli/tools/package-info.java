/** The benchmark, the hash, the grader and the devnet, each on its own. */
package pegminer.app.cli.tools;
