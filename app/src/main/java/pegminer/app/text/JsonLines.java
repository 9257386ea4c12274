package pegminer.app.text;

import pegminer.miner.search.Find;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Pieces of the {@code --json} output, which is one object a line. */
public final class JsonLines {
  private JsonLines() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ObjectNode with(Find find, ObjectNode json) {
    return json.put("nonce", find.nonce().hex()).put("difficulty", find.difficulty().toString());
  }
}
