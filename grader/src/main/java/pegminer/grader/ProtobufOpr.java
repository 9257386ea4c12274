package pegminer.grader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pegminer.grader.ProtobufReader.BYTES;
import static pegminer.grader.ProtobufReader.VARINT;
import static pegminer.grader.ProtobufReader.malformed;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import okio.Buffer;
import okio.ByteString;

/** The content of records from version 2 on. */
final class ProtobufOpr {
  private static final int ADDRESS = 1;
  private static final int MINER_ID = 2;
  private static final int HEIGHT = 3;
  private static final int WINNERS = 4;
  private static final int ASSETS = 5;

  private ProtobufOpr() {}

  static Opr decode(ByteString content) throws InvalidRecordException {
    ProtobufReader in = new ProtobufReader(content.toByteArray());
    String address = "";
    String minerId = "";
    int height = 0;
    List<String> winners = new ArrayList<>();
    LongStream.Builder prices = LongStream.builder();
    while (in.hasMore()) {
      long tag = in.varint();
      int field = (int) (tag >>> 3);
      int type = ProtobufReader.wireType(tag);
      if (field <= 0) {
        throw malformed("a field number is not positive");
      }
      switch (field) {
        case ADDRESS -> address = new String(expect(BYTES, type, in).bytes(), UTF_8);
        case MINER_ID -> minerId = new String(expect(BYTES, type, in).bytes(), UTF_8);
        case HEIGHT -> height = (int) expect(VARINT, type, in).varint();
        case WINNERS -> winners.add(HexFormat.of().formatHex(expect(BYTES, type, in).bytes()));
        case ASSETS -> readPrices(type, in, prices);
        default -> in.skip(type);
      }
    }
    return new Opr(address, minerId, height, winners, Prices.ofUnits(prices.build().toArray()));
  }

  static ByteString encode(Opr opr) {
    Buffer out = new Buffer();
    writeBytes(out, ADDRESS, ByteString.encodeUtf8(opr.address()));
    if (!opr.minerId().isEmpty()) {
      writeBytes(out, MINER_ID, ByteString.encodeUtf8(opr.minerId()));
    }
    writeVarint(out, HEIGHT << 3 | VARINT);
    writeVarint(out, opr.height());
    opr.previousWinners().forEach(winner -> writeBytes(out, WINNERS, ByteString.decodeHex(winner)));
    Buffer packed = new Buffer();
    for (int asset = 0; asset < opr.prices().size(); asset++) {
      writeVarint(packed, opr.prices().units(asset));
    }
    writeBytes(out, ASSETS, packed.readByteString());
    return out.readByteString();
  }

  private static void readPrices(int type, ProtobufReader in, LongStream.Builder prices)
      throws InvalidRecordException {
    if (type == VARINT) {
      prices.add(in.varint());
      return;
    }
    // The last price may run past the end, and the next field then starts where it stops.
    int end = expect(BYTES, type, in).endOfRun();
    while (in.position() < end) {
      prices.add(in.varint());
    }
  }

  private static ProtobufReader expect(int wanted, int type, ProtobufReader in)
      throws InvalidRecordException {
    if (type != wanted) {
      throw malformed("a known field has wire type " + type);
    }
    return in;
  }

  private static void writeBytes(Buffer out, int field, ByteString bytes) {
    writeVarint(out, field << 3 | BYTES);
    writeVarint(out, bytes.size());
    out.write(bytes);
  }

  private static void writeVarint(Buffer out, long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.writeByte((int) rest | 0x80);
    }
    out.writeByte((int) rest);
  }
}
