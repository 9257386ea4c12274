package pegminer.ledger.rules;

/** Base units of PEG that one block could convert into, did, and was asked to. */
public record BankUse(long size, long used, long requested) {}
