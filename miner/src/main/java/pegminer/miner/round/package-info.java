/** The round: from a reading of the node's clock to records paid for and graded. */
@NullMarked
package pegminer.miner.round;

import org.jspecify.annotations.NullMarked;
