package pegminer.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SafeTextTest {
  @Test
  void disarmsWhatATerminalWouldActOn() {
    assertThat(SafeText.of("a\u001b[2Jb\r\nc\u009bd" + (char) 0x202e + "é"))
        .isEqualTo("a?[2Jb??c?d?é");
  }

  @Test
  void masksSecretKeysEvenWhenCutAndLoginsInUrls() {
    assertThat(
            SafeText.of(
                "'Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9q' at http://me:p@ss@host/v2"))
        .isEqualTo("'Fs(secret)' at http://(secret)@host/v2");
  }

  @Test
  void leavesPublicAddressesAlone() {
    String address = "FA2Es2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q";
    assertThat(SafeText.of(address)).isEqualTo(address);
  }
}
