package pegminer.miner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmMessages;
import pegminer.miner.pool.PoolMessage;
import pegminer.miner.tuning.Machine;
import pegminer.miner.tuning.Tuner;
import pegminer.miner.tuning.TuningFile;

/** The miner's parsers. */
enum MinerParsers implements FuzzedParser {
  /** A line from a pool, and each of a farm's messages. */
  MESSAGE {
    @Override
    public void accept(byte[] input) {
      assertThat(PoolMessage.parse(input)).isNotNull();
      FarmMessages.roundTrip(input);
    }

    @Override
    public Stream<byte[]> seeds() {
      Stream<String> pool =
          Stream.of(
                  "mining.notify", "mining.set_target", "mining.set_nonce", "client.reconnect", "")
              .map(
                  """
   {"id":1,"method":"%s","params":["12","34","5"],"result":[{"type":"mining.set_nonce","id":"1"}]}
   """
                      ::formatted);
      return Stream.concat(pool.map(line -> line.getBytes(UTF_8)), FarmMessages.samples());
    }
  },

  /** The stored hashrates, which may have been damaged. */
  TUNING_FILE {
    @Override
    public void accept(byte[] input) throws IOException {
      Files.createDirectories(TUNING.path().getParent());
      Files.write(TUNING.path(), input);
      TUNING
          .read()
          .ifPresent(
              rates ->
                  assertThat(Tuner.choose(rates, 1 << 20, true).batch()).isBetween(1024, 1 << 20));
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
          "{\"small_hashrate\":5,\"shared\":[{\"batch\":65536,\"hashrate\":9}]}".getBytes(UTF_8));
    }
  };

  private static final TuningFile TUNING =
      new TuningFile(Fuzzer.scratch(), Machine.current(), TableSpec.PEGNET.withBits(8), true, 1);
}
