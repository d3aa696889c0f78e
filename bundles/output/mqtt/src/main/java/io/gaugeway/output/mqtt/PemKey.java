package io.gaugeway.output.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a private key in PEM: in PKCS #8, or in OpenSSL's older forms for RSA and EC. */
final class PemKey {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
  private static final Pattern ENCRYPTED =
      Pattern.compile("BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED");
  private static final Map<String, String> SIGNATURES =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

  // DER, the encoding of keys
  private static final byte SEQUENCE = 0x30;
  private static final byte OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};
  private static final byte LENGTH_IN_ONE_BYTE = (byte) 0x81;
  private static final byte LENGTH_IN_TWO_BYTES = (byte) 0x82;
  private static final int LENGTH_BITS = 0x7f;

  private PemKey() {}

  /**
   * Returns the key that belongs to a certificate's public key.
   *
   * @throws KeyException with a sentence that follows the file's name
   */
  static PrivateKey parse(byte[] file, PublicKey certified) throws KeyException {
    String text = new String(file, ISO_8859_1);
    if (ENCRYPTED.matcher(text).find()) {
      throw new KeyException(
          "has a pass phrase. Make a copy without: openssl pkey -in KEY -out COPY");
    }
    Matcher block = BLOCK.matcher(text);
    if (!block.find()) {
      throw new KeyException("holds no private key in PEM.");
    }
    try {
      byte[] der = Base64.getMimeDecoder().decode(block.group(2));
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(block.group(1) == null ? der : pkcs8(der, certified)));
      requirePair(key, certified);
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new KeyException("is not the key of the first certificate in cert-file.", e);
    }
  }

  /** PKCS #8 is the older form behind an algorithm's identifier, which the public key has too. */
  private static byte[] pkcs8(byte[] older, PublicKey certified) {
    byte[] publicKey = certified.getEncoded();
    int start = 2 + (publicKey[1] < 0 ? publicKey[1] & LENGTH_BITS : 0);
    byte[] algorithm = Arrays.copyOfRange(publicKey, start, start + 2 + publicKey[start + 1]);
    return element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, older));
  }

  private static byte[] element(byte tag, byte[]... contents) {
    int length = Arrays.stream(contents).mapToInt(part -> part.length).sum();
    ByteBuffer der = ByteBuffer.allocate(Integer.BYTES + length).put(tag);
    if (length > 0xff) {
      der.put(LENGTH_IN_TWO_BYTES).putShort((short) length);
    } else if (length > LENGTH_BITS) {
      der.put(LENGTH_IN_ONE_BYTE).put((byte) length);
    } else {
      der.put((byte) length);
    }
    Arrays.stream(contents).forEach(der::put);
    return Arrays.copyOf(der.array(), der.position());
  }

  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    String algorithm = SIGNATURES.get(key.getAlgorithm());
    if (algorithm == null) {
      // The broker will tell.
      return;
    }
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    if (!signature.verify(signed)) {
      throw new KeyException();
    }
  }
}
