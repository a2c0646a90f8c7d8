/**
 * Many live captures at once: the journal that keeps their frames, and the registry that runs them.
 * HTTP and Kafka both come in through here. Internal.
 */
package ramify.service;
