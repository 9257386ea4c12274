package pegminer.ledger.rules;

import pegminer.factom.FactoidAddress;
import pegminer.grader.fat2.Ticker;

/** Base units of one token at one address. */
public record Holding(FactoidAddress address, Ticker ticker, long amount) {}
