package pegminer.miner.opr;

import java.io.IOException;

/** No valid record can be built for now. The message is for the operator. */
public final class NoRecordException extends IOException {
  NoRecordException(String message) {
    super(message);
  }
}
