package pegminer.console.input;

import java.util.Map;
import java.util.Optional;

/** Addresses whose secret keys are published, so that anyone can spend what they hold. */
public final class PublicKeys {
  private static final Map<String, String> KNOWN =
      Map.of(
          "FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q", "the LOCAL genesis address",
          "EC3TsJHUs8bzbbVnratBafub6toRYdgzgbR7kWwCW4tqbmyySRmg", "the Go miner's sample address",
          "FA1zT4aFpEvcnPqPCigB3fvGu4Q4mTXY22iiuV69DqE1pNhdF2MC", "the address of the all-zero key",
          "EC2DKSYyRcNWf7RS963VFYgMExoHRYLHVeCfQ9PGPmNzwrcmgm2r",
              "the address of the all-zero key");

  private PublicKeys() {}

  /** {@code name} is the setting or flag that gave the address. */
  public static Optional<String> warning(String name, Object address) {
    return Optional.ofNullable(KNOWN.get(address.toString()))
        .map(what -> name + " is " + what + ", whose secret is public");
  }
}
