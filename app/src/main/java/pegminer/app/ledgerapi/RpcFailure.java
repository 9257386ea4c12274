package pegminer.app.ledgerapi;

import pegminer.app.text.JsonLines;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ObjectNode;

/** A JSON-RPC error, with pegnetd's code and message. */
final class RpcFailure extends Exception {
  private final int code;
  private final String data;

  private RpcFailure(int code, String message, String data) {
    super(message, null, false, false);
    this.code = code;
    this.data = data;
  }

  static RpcFailure notJson() {
    return new RpcFailure(-32700, "Parse error", "the body is not JSON");
  }

  static RpcFailure invalidRequest(String why) {
    return new RpcFailure(-32600, "Invalid Request", why);
  }

  static RpcFailure noSuchMethod() {
    return new RpcFailure(-32601, "Method not found", "it is not one of pegnetd's");
  }

  static RpcFailure invalidParams(String why) {
    return new RpcFailure(-32602, "Invalid params", why);
  }

  static RpcFailure internal(String why) {
    return new RpcFailure(-32603, "Internal error", why);
  }

  static RpcFailure otherChain() {
    return new RpcFailure(-32800, "Token Not Found", "that is not the transaction chain");
  }

  static RpcFailure noSuchTransaction() {
    return new RpcFailure(-32803, "Transaction Not Found", "no matching tx-id was found");
  }

  static RpcFailure noCredits(String why) {
    return new RpcFailure(-32806, "No Entry Credits", why);
  }

  static RpcFailure noRates() {
    return new RpcFailure(-32809, "Not Found", "could not find what you were looking for");
  }

  ObjectNode json() {
    return JsonLines.object()
        .put("code", code)
        .put("message", getMessage())
        .put("data", SafeText.of(data));
  }
}
