package pegminer.extras.wasm;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.unlessRefused;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.fuzz.FuzzedParser;

/** What the fuzzer tries of contracts. */
enum ContractParsers implements FuzzedParser {
  CONTRACT_CODE {
    @Override
    public void accept(byte[] input) throws IOException {
      unlessRefused(
              () ->
                  new Contract(
                      new Publication(
                          ByteString.of(input),
                          SampleContracts.abi(
                              "add(number) number",
                              "second(string,string) string",
                              "echo(string) string"))))
          .ifPresent(
              contract -> {
                contract.abiFaults();
                for (ContractCall call :
                    List.of(
                        SampleContracts.call("add", "1"),
                        SampleContracts.call("second", "'a', 'b'"),
                        SampleContracts.call("echo", "'a'"))) {
                  assertThat(contract.copy().apply(call)).isEqualTo(contract.apply(call));
                }
              });
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Stream.of(
              SampleContracts.counter(), SampleContracts.IN_C, SampleContracts.IN_ASSEMBLYSCRIPT)
          .map(sample -> sample.code().toByteArray());
    }
  },

  CONTRACT_ENTRY {
    @Override
    public void accept(byte[] input) throws IOException {
      unlessRefused(() -> new Entry(Hash.ZERO, List.of(ByteString.EMPTY), ByteString.of(input)))
          .ifPresent(
              entry -> {
                unlessRefused(() -> Publication.read(entry).abi())
                    .ifPresent(abi -> assertThat(Abi.read(abi.toJson())).isEqualTo(abi));
                ContractCall.read(entry)
                    .ifPresent(
                        call ->
                            assertThat(new Contract(SampleContracts.IN_ASSEMBLYSCRIPT).apply(call))
                                .isEqualTo(
                                    new Contract(SampleContracts.IN_ASSEMBLYSCRIPT).apply(call)));
              });
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Stream.of(
              SampleContracts.IN_C.toEntry(),
              SampleContracts.call("second", "'a', 'b'").toEntry(Hash.ZERO))
          .map(entry -> entry.content().toByteArray());
    }
  };
}
