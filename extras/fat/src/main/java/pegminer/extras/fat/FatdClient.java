package pegminer.extras.fat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.JsonRpc;
import pegminer.factom.rpc.NodeException;
import tools.jackson.databind.JsonNode;

/**
 * fatd's API. A token is given by its chain id. An error in an answer is a {@link FatdException}.
 * Metadata that could not be read exactly is given as a string of its JSON. Safe to share between
 * threads.
 */
public final class FatdClient {
  private final JsonRpc rpc;
  private final boolean includesPending;

  public FatdClient(Endpoint endpoint) {
    this(new JsonRpc(endpoint).rewritingReplies(ForeignMetadata::quoteUnreadable), false);
  }

  private FatdClient(JsonRpc rpc, boolean includesPending) {
    this.rpc = rpc;
    this.includesPending = includesPending;
  }

  /** This client, with answers that count the transfers in the block being built. */
  public FatdClient includingPending() {
    return new FatdClient(rpc, true);
  }

  public Fatd.Issued issuance(Hash token) throws IOException {
    return call("get-issuance", about(token), Fatd.Issued::read);
  }

  public Entry issuanceEntry(Hash token) throws IOException {
    return call("get-issuance-entry", about(token), json -> Fatd.readEntry(token, json));
  }

  public Fatd.Statistics statistics(Hash token) throws IOException {
    return call("get-stats", about(token), Fatd.Statistics::read);
  }

  public Fatd.Recorded transfer(Hash token, Hash entryHash) throws IOException {
    return call(
        "get-transaction",
        about(token).with("entryhash", entryHash.toString()),
        Fatd.Recorded::read);
  }

  public Entry transferEntry(Hash token, Hash entryHash) throws IOException {
    return call(
        "get-transaction-entry",
        about(token).with("entryhash", entryHash.toString()),
        json -> Fatd.readEntry(token, json));
  }

  /** Empty past the last page. */
  public List<Fatd.Recorded> transfers(Hash token, TransferFilter filter, Page page)
      throws IOException {
    return listTransfers(
        "get-transactions", about(token).with(filter).with(page), Fatd.Recorded::read);
  }

  /** Empty past the last page. */
  public List<Entry> transferEntries(Hash token, TransferFilter filter, Page page)
      throws IOException {
    return listTransfers(
        "get-transactions-entry",
        about(token).with(filter).with(page),
        json -> Fatd.readEntry(token, json));
  }

  /** In base units, or pieces. */
  public BigInteger balance(Hash token, FactoidAddress address) throws IOException {
    return call("get-balance", about(token).with("address", address.toString()), TokenJson::whole);
  }

  /** Of every token that the address has any of. */
  public Map<Hash, BigInteger> balances(FactoidAddress address) throws IOException {
    return call(
        "get-balances",
        parameters().with("address", address.toString()),
        json -> {
          Map<Hash, BigInteger> balances = new TreeMap<>();
          json.forEachEntry(
              (token, balance) -> balances.put(Hash.parse(token), TokenJson.whole(balance)));
          return balances;
        });
  }

  /** A page counts pieces, and not ranges. */
  public Quantity.Pieces piecesOf(Hash token, FactoidAddress address, Page page)
      throws IOException {
    return call(
        "get-nf-balance",
        about(token).with("address", address.toString()).with(page),
        TokenJson::readPieces);
  }

  public Fatd.Piece piece(Hash token, BigInteger id) throws IOException {
    return call("get-nf-token", about(token).with("nftokenid", id), Fatd.Piece::read);
  }

  public List<Fatd.Piece> pieces(Hash token, Page page) throws IOException {
    return call("get-nf-tokens", about(token).with(page), each(Fatd.Piece::read));
  }

  /** Returns if the transfer would be valid now, and spends nothing. */
  public void check(Entry transfer) throws IOException {
    call(
        "send-transaction",
        about(transfer.chainId()).with(transfer).with("dryrun", true),
        json -> Fatd.hash(json, "entryhash"));
  }

  /** Has the daemon check the transfer and pay for it. Returns its commit's transaction id. */
  public Hash send(Entry transfer) throws IOException {
    return call(
        "send-transaction",
        about(transfer.chainId()).with(transfer),
        json -> Fatd.hash(json, "txid"));
  }

  /** Those that the daemon follows. */
  public List<TokenName> tokens() throws IOException {
    return call("get-daemon-tokens", each(Fatd::readName));
  }

  public Fatd.Daemon daemon() throws IOException {
    return call("get-daemon-properties", Fatd.Daemon::read);
  }

  public Fatd.Progress progress() throws IOException {
    return call("get-sync-status", Fatd.Progress::read);
  }

  private <T> List<T> listTransfers(
      String method, FatdParameters parameters, Function<JsonNode, T> reader) throws IOException {
    try {
      return call(method, parameters, each(reader));
    } catch (FatdException e) {
      if (e.reason() != FatdException.Reason.TRANSACTION_NOT_FOUND) {
        throw e;
      }
      return List.of();
    }
  }

  private <T> T call(String method, FatdParameters parameters, Function<JsonNode, T> reader)
      throws IOException {
    try {
      return rpc.call(method, parameters.values, reader);
    } catch (NodeException.Refused e) {
      throw new FatdException(e);
    }
  }

  private <T> T call(String method, Function<JsonNode, T> reader) throws IOException {
    try {
      return rpc.call(method, reader);
    } catch (NodeException.Refused e) {
      throw new FatdException(e);
    }
  }

  private FatdParameters about(Hash token) {
    return parameters().with("chainid", token.toString());
  }

  private FatdParameters parameters() {
    return includesPending
        ? new FatdParameters().with("includepending", true)
        : new FatdParameters();
  }

  private static <T> Function<JsonNode, List<T>> each(Function<JsonNode, T> reader) {
    return json -> TokenJson.elements(json).map(reader).toList();
  }
}
