package pegminer.extras.identity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.JsonRpc;
import pegminer.factom.rpc.NodeException;

/**
 * A private network's servers, worked out from its admin blocks. Not safe to share between threads.
 */
public final class AuthoritySet {
  private final FactomdClient node;
  private final JsonRpc rpc;
  private final SortedMap<Hash, Authority> members = new TreeMap<>();
  private int height = -1;

  /** It is empty until it has read a block. */
  public AuthoritySet(Endpoint node) {
    this.node = new FactomdClient(node);
    this.rpc = new JsonRpc(node);
  }

  /**
   * Reads the blocks after the last one read, up to {@code lastHeight}. After a failure it can go
   * on.
   */
  public void readUpTo(int lastHeight) throws NodeException {
    while (height < lastHeight) {
      fetch(height + 1).changes().forEach(this::apply);
      height++;
    }
  }

  /** The last block read. The set is the one that makes the block after it. */
  public int height() {
    return height;
  }

  /** By identity. */
  public List<Authority> members() {
    return List.copyOf(members.values());
  }

  public Optional<Authority> find(Hash identity) {
    return Optional.ofNullable(members.get(identity));
  }

  private AdminBlock fetch(int wanted) throws NodeException {
    Optional<Hash> named = node.directoryBlock(wanted).entryBlockOf(AdminBlock.CHAIN);
    return rpc.call(
        "ablock-by-height",
        Map.of("height", wanted),
        result -> {
          ByteString bytes = ByteString.decodeHex(result.required("rawdata").stringValue(""));
          if (!named.equals(Optional.of(Hash.sha256(bytes)))) {
            throw new IllegalArgumentException(
                "the block is not the one that its directory block names");
          }
          return AdminBlock.decode(bytes);
        });
  }

  private void apply(AdminBlock.Change change) {
    Hash identity = change.identity();
    switch (change) {
      case AdminBlock.Appointment appointment ->
          members.put(
              identity,
              new Authority(
                  identity,
                  appointment.role(),
                  find(identity).map(Authority::server).orElse(ServerSettings.NONE)));
      case AdminBlock.Removal _ -> members.remove(identity);
      case AdminBlock.Amendment amendment ->
          members.computeIfPresent(
              identity,
              (_, member) ->
                  new Authority(
                      identity, member.role(), amendment.change().apply(member.server())));
    }
  }
}
