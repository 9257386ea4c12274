package pegminer.devnet;

import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** JSON-RPC's envelope as factomd treats it: no batches, and errors with HTTP 400. */
final class JsonRpcHandler {
  private final Api api;

  /** Answers a call, or throws an {@link RpcError}. */
  @FunctionalInterface
  interface Api {
    JsonNode call(String method, Params params);
  }

  JsonRpcHandler(Api api) {
    this.api = api;
  }

  Response answer(byte[] body) {
    ObjectNode reply = JsonViews.object().put("jsonrpc", "2.0").putNull("id");
    try {
      JsonNode request = parse(body);
      reply.set("id", request.get("id"));
      reply.set(
          "result",
          api.call(request.path("method").asString(""), new Params(request.path("params"))));
      return new Response(200, Response.TEXT, reply.toString());
    } catch (RpcError e) {
      return new Response(400, Response.TEXT, reply.set("error", e.toJson()).toString());
    }
  }

  private static JsonNode parse(byte[] body) {
    try {
      JsonNode request = JsonMapper.shared().readTree(body);
      if (request.path("jsonrpc").stringValue("").equals("2.0")) {
        return request;
      }
    } catch (JacksonException _) {
      // Refused below, like any other request that is not JSON-RPC 2.0.
    }
    throw new RpcError(-32600, "Invalid Request", null);
  }
}
