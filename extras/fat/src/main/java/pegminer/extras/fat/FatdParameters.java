package pegminer.extras.fat;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;

/** The parameters of one call, under fatd's names. */
final class FatdParameters {
  final Map<String, Object> values = new TreeMap<>();

  FatdParameters with(String name, Object value) {
    values.put(name, value);
    return this;
  }

  FatdParameters with(Page page) {
    return with("page", page.number())
        .with("limit", page.size())
        .with("order", page.descending() ? "desc" : "asc");
  }

  FatdParameters with(Entry entry) {
    return with("extids", entry.extIds().stream().map(ByteString::hex).toList())
        .with("content", entry.content().hex());
  }

  FatdParameters with(TransferFilter filter) {
    if (!filter.addresses().isEmpty()) {
      with("addresses", filter.addresses().stream().map(FactoidAddress::toString).toList());
    }
    if (filter.side() != TransferFilter.Side.EITHER) {
      with("tofrom", filter.side().name().toLowerCase(Locale.ROOT));
    }
    filter.piece().ifPresent(id -> with("nftokenid", id));
    filter.startingAt().ifPresent(hash -> with("entryhash", hash.toString()));
    return this;
  }
}
