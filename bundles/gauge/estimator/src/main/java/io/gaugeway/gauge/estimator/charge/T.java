package io.gaugeway.gauge.estimator.charge;

final class T {
  static double p(String n, double d) {
    String v = System.getProperty(n);
    return v == null ? d : Double.parseDouble(v);
  }

  static final double LEAD = p("nl", 0.2);
}
