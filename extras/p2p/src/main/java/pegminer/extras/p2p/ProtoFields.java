package pegminer.extras.p2p;

import com.squareup.wire.FieldEncoding;
import com.squareup.wire.ProtoReader;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import okio.Buffer;
import okio.ByteString;

/** One protocol buffer, by field number. */
final class ProtoFields {
  private final Map<Integer, Long> numbers = new HashMap<>();
  private final Map<Integer, List<ByteString>> strings = new HashMap<>();

  ProtoFields(ByteString encoded) throws ProtocolException {
    ProtoReader reader = new ProtoReader(new Buffer().write(encoded));
    try {
      reader.beginMessage();
      for (int field = reader.nextTag(); field != -1; field = reader.nextTag()) {
        FieldEncoding encoding = reader.peekFieldEncoding();
        if (encoding == FieldEncoding.VARINT) {
          numbers.put(field, reader.readVarint64());
        } else if (encoding == FieldEncoding.LENGTH_DELIMITED) {
          strings.computeIfAbsent(field, _ -> new ArrayList<>()).add(reader.readBytes());
        } else {
          reader.skip();
        }
      }
    } catch (IOException _) {
      throw new ProtocolException("it sent a malformed parcel");
    }
  }

  long number(int field) {
    return numbers.getOrDefault(field, 0L);
  }

  ByteString bytes(int field) {
    return all(field).isEmpty() ? ByteString.EMPTY : all(field).getLast();
  }

  List<ByteString> all(int field) {
    return strings.getOrDefault(field, List.of());
  }
}
