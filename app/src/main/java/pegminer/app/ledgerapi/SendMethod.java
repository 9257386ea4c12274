package pegminer.app.ledgerapi;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.app.text.JsonLines;
import pegminer.console.input.Flags;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.miner.submit.PaymentBlockedException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code send-transaction}. Like pegnetd's, it does not ask whether the entry is a valid batch. */
public final class SendMethod {
  private final Hash chain;
  private final Optional<Publisher> publisher;

  /** Pays for entries. */
  @FunctionalInterface
  public interface Publisher {
    /**
     * Returns the commit's id, once the node has accepted the entry.
     *
     * @throws PaymentBlockedException if the credits or the day's cap do not allow it
     */
    Hash publish(Entry entry) throws IOException;
  }

  SendMethod(Hash chain, Optional<Publisher> publisher) {
    this.chain = chain;
    this.publisher = publisher;
  }

  ObjectNode send(JsonNode json) throws RpcFailure {
    NamedParams params = new NamedParams(json, "raw", "chainid", "extids", "content", "dryrun");
    Entry entry = entry(params);
    if (!entry.chainId().equals(chain)) {
      throw RpcFailure.otherChain();
    }
    Hash txid = params.flag("dryrun") ? Hash.ZERO : publish(entry);
    return JsonLines.object()
        .put("chainid", chain.toString())
        .put("txid", txid.toString())
        .put("entryhash", entry.hash().toString());
  }

  private Hash publish(Entry entry) throws RpcFailure {
    try {
      return publisher
          .orElseThrow(
              () ->
                  RpcFailure.internal(
                      "this ledger answers only dry runs; its operator can set ledger.allow_send"))
          .publish(entry);
    } catch (PaymentBlockedException e) {
      throw RpcFailure.noCredits(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw RpcFailure.internal(String.valueOf(e.getMessage()));
    }
  }

  private static Entry entry(NamedParams params) throws RpcFailure {
    if (params.has("raw")) {
      if (Stream.of("chainid", "extids", "content").anyMatch(params::has)) {
        throw RpcFailure.invalidParams("raw goes without chainid, extids and content");
      }
      return params.parsed("raw", hex -> Entry.decode(Flags.hex(hex)));
    }
    Hash chainId = params.parsed("chainid", Flags::hash);
    List<ByteString> extIds = params.each("extids", Flags::hex);
    if (extIds.isEmpty() || params.text("content").isEmpty()) {
      throw RpcFailure.invalidParams("it needs raw, or content and extids");
    }
    return params.parsed("content", hex -> new Entry(chainId, extIds, Flags.hex(hex)));
  }
}
