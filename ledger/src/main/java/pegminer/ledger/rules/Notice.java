package pegminer.ledger.rules;

import java.util.Optional;
import pegminer.factom.Hash;

/**
 * Something that was skipped, where pegnetd would crash or never get past the block.
 *
 * @param entry empty if no one entry is to blame
 */
public record Notice(Optional<Hash> entry, String text) {}
