package pegminer.extras.identity;

import pegminer.factom.Hash;

/** A server that takes part in making blocks, as the admin blocks have it. */
public record Authority(Hash identity, Role role, ServerSettings server) {
  /** A federated server makes blocks. An audit server stands by to replace one. */
  public enum Role {
    FEDERATED,
    AUDIT
  }
}
