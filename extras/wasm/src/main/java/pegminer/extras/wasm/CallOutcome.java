package pegminer.extras.wasm;

import tools.jackson.databind.JsonNode;

/** How a call ended. */
public sealed interface CallOutcome {
  long gas();

  /** The value is null for a void function. */
  record Returned(JsonNode value, long gas) implements CallOutcome {}

  /** As in the original, what it had changed before it failed stays changed. */
  record Failed(String reason, long gas) implements CallOutcome {}
}
