package pegminer.extras.identity;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/**
 * An identity as its chains have it.
 *
 * @param created the height of its first entry
 * @param keys the hashes of its four keys, level 1 first
 * @param registered the height of its latest registration
 * @param ignoredEntries how many entries of its two chains count for nothing
 */
public record Identity(
    Hash chainId,
    int created,
    List<Hash> keys,
    Optional<Integer> registered,
    Optional<Management> management,
    ServerSettings server,
    int ignoredEntries) {
  /** How many blocks may lie between a chain's creation and its registration. */
  private static final int REGISTRATION_WINDOW = 144;

  /**
   * The chain that holds a server's settings.
   *
   * @param registered the height at which the identity first named such a chain
   * @param created empty if the chain does not exist, or is another identity's
   */
  public record Management(Hash chainId, int registered, Optional<Integer> created) {}

  public Identity {
    keys = List.copyOf(keys);
  }

  /** Reads the saved blocks. Empty if there is no such chain, or it is not an identity's. */
  public static Optional<Identity> resolve(FactomdClient node, Hash chainId) throws IOException {
    return new IdentityReader(node, chainId).read();
  }

  /** Only its {@link #keys}, from its first entry. */
  public static Optional<List<Hash>> keysOf(FactomdClient node, Hash chainId) throws IOException {
    return new IdentityReader(node, chainId).readKeys();
  }

  /**
   * Only the chain that it names for its server, without reading that or the network's
   * registrations.
   */
  public static Optional<Hash> managementChainOf(FactomdClient node, Hash chainId)
      throws IOException {
    return new IdentityReader(node, chainId).readManagementChainId();
  }

  /** What it needs before factomd may make it a server. Empty if it is complete. */
  public List<String> lacks() {
    List<String> lacks = new ArrayList<>();
    if (registered.isEmpty()) {
      lacks.add("a registration");
    } else if (areFarApart(created, registered.get())) {
      lacks.add("a registration within 144 blocks of its creation");
    }
    if (management.flatMap(Management::created).isEmpty()) {
      lacks.add("a management chain");
    } else if (areFarApart(
        management.get().created().orElseThrow(), management.get().registered())) {
      lacks.add("a management chain that was created within 144 blocks of being named");
    }
    if (server.signingKey().isEmpty()) {
      lacks.add("a block signing key");
    }
    if (server.anchorKeys().isEmpty()) {
      lacks.add("an anchor key");
    }
    if (server.matryoshkaHash().isEmpty()) {
      lacks.add("a Matryoshka hash");
    }
    return lacks;
  }

  private static boolean areFarApart(int height, int other) {
    return Math.abs(height - other) > REGISTRATION_WINDOW;
  }
}
