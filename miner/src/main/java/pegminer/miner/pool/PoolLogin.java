package pegminer.miner.pool;

import java.util.List;

/**
 * Who we are to a pool. It looks at the last three only to register a user that it does not know.
 */
public record PoolLogin(
    String user, String minerId, String password, String invite, String payoutAddress) {
  List<String> parameters() {
    return List.of(user + "," + minerId, password, invite, payoutAddress);
  }

  @Override
  public String toString() {
    return user + "," + minerId;
  }
}
