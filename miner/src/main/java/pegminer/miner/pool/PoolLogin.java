package pegminer.miner.pool;

import java.util.List;
import pegminer.miner.net.ServerAddress;

/**
 * Who we are to a pool. It looks at the last three only to register a user that it does not know.
 */
public record PoolLogin(
    String user, String minerId, String password, String invite, String payoutAddress) {
  /** A login in the pool's URL beats this one. */
  PoolLogin at(ServerAddress pool) {
    return pool.user().isEmpty()
        ? this
        : new PoolLogin(
            pool.user(),
            minerId,
            pool.password().isEmpty() ? password : pool.password(),
            invite,
            payoutAddress);
  }

  List<String> parameters() {
    return List.of(user + "," + minerId, password, invite, payoutAddress);
  }

  @Override
  public String toString() {
    return user + "," + minerId;
  }
}
