package pegminer.miner.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.search.Find;

/** The farm's parsers, for the fuzzer. */
public final class FarmMessages {
  private FarmMessages() {}

  private interface Decoder<T> {
    T decode(byte[] bytes) throws MessageCodec.Unreadable;
  }

  public static Stream<byte[]> samples() {
    String id = "a".repeat(16);
    return Stream.of(
        new JobMessage(
                id,
                10,
                Duration.ofSeconds(2),
                Optional.of(
                    new JobMessage.Work(
                        Hash.ZERO,
                        Difficulty.ZERO,
                        64,
                        3,
                        Duration.ZERO,
                        Optional.of(List.of(Duration.ofSeconds(48))))))
            .encode(),
        new WorkerReport(
                id,
                "w",
                true,
                1,
                Optional.of(Hash.ZERO),
                1,
                List.of(new Find(ByteString.of((byte) 1), Difficulty.ZERO)))
            .encode(),
        new CoordinatorHeartbeat(id, 1, true).encode());
  }

  public static void roundTrip(byte[] input) {
    roundTrip(input, JobMessage::decode, JobMessage::encode);
    roundTrip(input, bytes -> WorkerReport.decode("a".repeat(16), bytes), WorkerReport::encode);
    roundTrip(input, CoordinatorHeartbeat::decode, CoordinatorHeartbeat::encode);
  }

  private static <T> void roundTrip(byte[] input, Decoder<T> decoder, Function<T, byte[]> encoder) {
    T message;
    try {
      message = decoder.decode(input);
    } catch (MessageCodec.Unreadable _) {
      return;
    }
    assertThatCode(() -> assertThat(decoder.decode(encoder.apply(message))).isEqualTo(message))
        .doesNotThrowAnyException();
  }
}
