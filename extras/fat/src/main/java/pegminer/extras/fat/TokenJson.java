package pegminer.extras.fat;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.factom.FactoidAddress;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Issuances and transfers in JSON. fatd refuses a key that holds its default, so none is written.
 */
final class TokenJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final long UNLIMITED = -1;

  private TokenJson() {}

  static JsonNode write(Issuance issuance) {
    ObjectNode json =
        JSON.objectNode()
            .put("type", issuance.standard().toString())
            .put("supply", issuance.supply().orElse(UNLIMITED));
    if (issuance.precision() > 0) {
      json.put("precision", issuance.precision());
    }
    if (!issuance.symbol().isEmpty()) {
      json.put("symbol", issuance.symbol());
    }
    issuance.metadata().ifPresent(metadata -> json.set("metadata", metadata));
    return json;
  }

  static Issuance readIssuance(JsonNode json) {
    String type = json.required("type").stringValue("");
    return new Issuance(
        Stream.of(Issuance.Standard.values())
            .filter(standard -> standard.toString().equals(type))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("the token is of an unknown type")),
        Optional.of(json.required("supply").longValue()).filter(supply -> supply != UNLIMITED),
        json.path("precision").intValue(0),
        json.path("symbol").stringValue(""),
        json.optional("metadata"));
  }

  static JsonNode write(TokenTransfer transfer) {
    ObjectNode json = JSON.objectNode();
    writeSide(transfer.inputs(), "inputs", json);
    writeSide(transfer.outputs(), "outputs", json);
    transfer.metadata().ifPresent(metadata -> json.set("metadata", metadata));
    transfer
        .pieceMetadata()
        .forEach(
            (pieces, metadata) ->
                json.withArrayProperty("tokenmetadata")
                    .addObject()
                    .set("ids", write(pieces))
                    .set("metadata", metadata));
    return json;
  }

  static TokenTransfer readTransfer(JsonNode json) {
    Map<Quantity.Pieces, JsonNode> described = new LinkedHashMap<>();
    for (JsonNode group : json.path("tokenmetadata")) {
      group
          .optional("metadata")
          .ifPresent(it -> described.put(readPieces(group.required("ids")), it));
    }
    return new TokenTransfer(
        readSide(json.required("inputs")),
        readSide(json.required("outputs")),
        json.optional("metadata"),
        described);
  }

  static Quantity.Pieces readPieces(JsonNode json) {
    return new Quantity.Pieces(
        elements(json)
            .map(
                item ->
                    item.isObject()
                        ? new Quantity.Range(
                            whole(item.required("min")), whole(item.required("max")))
                        : new Quantity.Range(whole(item), whole(item)))
            .toList());
  }

  static BigInteger whole(JsonNode json) {
    if (!json.isIntegralNumber()) {
      throw new IllegalArgumentException("a whole number is expected and is not there");
    }
    return json.bigIntegerValue();
  }

  /** Go writes an empty list as null. */
  static Stream<JsonNode> elements(JsonNode json) {
    if (!json.isArray() && !json.isNull()) {
      throw new IllegalArgumentException("a list is expected and is not there");
    }
    return json.valueStream();
  }

  private static void writeSide(Map<FactoidAddress, Quantity> side, String name, ObjectNode json) {
    side.forEach((who, what) -> json.withObjectProperty(name).set(who.toString(), write(what)));
  }

  private static Map<FactoidAddress, Quantity> readSide(JsonNode json) {
    Map<FactoidAddress, Quantity> side = new LinkedHashMap<>();
    json.forEachEntry(
        (address, quantity) ->
            side.put(
                FactoidAddress.parse(address),
                quantity.isArray() ? readPieces(quantity) : new Quantity.Units(whole(quantity))));
    return side;
  }

  private static JsonNode write(Quantity quantity) {
    return switch (quantity) {
      case Quantity.Units(BigInteger count) -> JSON.numberNode(count);
      case Quantity.Pieces(List<Quantity.Range> ranges) ->
          JSON.arrayNode().addAll(ranges.stream().map(TokenJson::write).toList());
    };
  }

  private static JsonNode write(Quantity.Range range) {
    if (range.last().bitCount() == Long.SIZE) {
      throw new IllegalArgumentException("the id 2^64 - 1 sends fatd into an endless loop");
    }
    return range.first().equals(range.last())
        ? JSON.numberNode(range.first())
        : JSON.objectNode().put("min", range.first()).put("max", range.last());
  }
}
