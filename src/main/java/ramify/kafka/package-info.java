/**
 * Captures in from Kafka and trees out, with a real broker to start for trials. Internal; the
 * topics and records are described in docs/kafka.md.
 */
package ramify.kafka;
