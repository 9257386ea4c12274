package pegminer.factom.rpc;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;

/** Makes a client trust a given set of certificates. Host names are still checked. */
final class TrustedCertificates {
  private TrustedCertificates() {}

  static void install(List<Certificate> certificates, OkHttpClient.Builder client) {
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate : certificates) {
        store.setCertificateEntry("trusted-" + store.size(), certificate);
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      TrustManager[] managers = factory.getTrustManagers();
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, managers, null);
      client.sslSocketFactory(tls.getSocketFactory(), (X509TrustManager) managers[0]);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("this JDK cannot set up TLS", e);
    }
  }
}
