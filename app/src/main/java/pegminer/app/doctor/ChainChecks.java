package pegminer.app.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.app.process.Host;
import pegminer.app.report.RecordValidation;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.TableSpec;
import pegminer.text.Figures;

/** Whether the node has PegNet's chains, and whether their records were mined on our table. */
record ChainChecks(Settings settings, Host host, Optional<FactomdClient> node, Findings findings) {
  private static final int SAMPLED_RECORDS = 20;

  void chains() throws NodeException {
    if (node.isPresent()) {
      Network network = settings.network.rules();
      List<Hash> missing = new ArrayList<>();
      for (Entry first : network.firstEntries()) {
        if (node.get().chainHead(first.chainId()).isEmpty()) {
          missing.add(first.chainId());
        }
      }
      if (missing.isEmpty()) {
        findings.ok("chains", "all of " + network.name() + "'s exist");
      } else {
        String detail = "the node lacks " + missing.size() + " of " + network.name() + "'s chains";
        findings.add(
            missing.contains(network.recordChain()), "chains", detail, "run: pegminer chains init");
      }
    }
  }

  /** On another table than the network's, every record would be paid for and none would count. */
  void tableSize() throws IOException {
    TableSpec spec = settings.network.table();
    Optional<Hash> head =
        node.isEmpty()
            ? Optional.empty()
            : node.get().chainHead(settings.network.rules().recordChain());
    if (head.isEmpty() || Tables.isMissing(spec, settings)) {
      return;
    }
    ProofOfWork work = new ProofOfWork(Tables.hash(settings, host));
    List<Boolean> claimsHold = new ArrayList<>();
    for (Hash hash :
        node.get().entryBlock(head.get()).entryHashes().stream().limit(SAMPLED_RECORDS).toList()) {
      RecordValidation.claimHolds(node.get().entry(hash), work).ifPresent(claimsHold::add);
    }
    long holding = claimsHold.stream().filter(holds -> holds).count();
    if (!claimsHold.isEmpty()) {
      String detail =
          "%s of %s hash true on %s bits"
              .formatted(holding, Figures.count(claimsHold.size(), "recent record"), spec.bits());
      if (2 * holding >= claimsHold.size()) {
        findings.ok("table size", detail);
      } else {
        findings.fail("table size", detail, "set network.table_bits to the network's");
      }
    }
  }
}
