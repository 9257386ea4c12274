package pegminer.miner.cli;

import java.util.Optional;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.WalletdClient;
import pegminer.miner.settings.Secret;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;

/** Finds secret keys: written out, in the environment, in a file, or in factom-walletd. */
final class Keys {
  private Keys() {}

  static Optional<CreditKey> creditKey(Settings settings) {
    return settings.credits().key().map(secret -> creditKey(secret, settings));
  }

  static CreditKey requireCreditKey(Settings settings, String purpose) {
    return creditKey(settings)
        .orElseThrow(
            () ->
                new UsageException(
                    purpose
                        + " needs credits.key; set it to env:NAME or file:PATH for an Es key that holds credits"));
  }

  private static CreditKey creditKey(Secret secret, Settings settings) {
    String text = secret.reveal();
    try {
      return text.startsWith("EC")
          ? fromWallet(secret, settings, wallet -> wallet.keyOf(CreditAddress.parse(text)))
          : CreditKey.parse(text);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          secret.name()
              + " is "
              + e.getMessage()
              + "; give an Es key, env:NAME, file:PATH, or an EC address that walletd holds");
    }
  }

  private interface Lookup<K> {
    K in(WalletdClient wallet) throws NodeException;
  }

  private static <K> K fromWallet(Secret secret, Settings settings, Lookup<K> lookup) {
    try {
      return lookup.in(new WalletdClient(Endpoints.all(settings.walletd()).getFirst()));
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.walletd());
    } catch (NodeException e) {
      throw new UsageException(
          secret.name()
              + " is an address, whose key must come from walletd, but "
              + e.getMessage()
              + "; start and unlock the wallet, or give the key as env:NAME or file:PATH");
    }
  }
}
