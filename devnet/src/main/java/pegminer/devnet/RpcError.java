package pegminer.devnet;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A JSON-RPC error, with factomd's code and wording. */
final class RpcError extends RuntimeException {
  private final int code;
  private final @Nullable Object data;

  RpcError(int code, String message, @Nullable Object data) {
    super(message, null, false, false);
    this.code = code;
    this.data = data;
  }

  static RpcError invalidParams(@Nullable String detail) {
    return new RpcError(-32602, "Invalid params", detail);
  }

  static RpcError notFound(String what) {
    return new RpcError(-32008, what + " not found", null);
  }

  ObjectNode toJson() {
    ObjectNode error = JsonViews.object().put("code", code).put("message", getMessage());
    return data == null ? error : error.putPOJO("data", data);
  }
}
