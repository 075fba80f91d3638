/**
 * Agents in their owners' processes, reached through a NATS broker. {@link io.tacit.remote.Broker} is the operator's
 * end and {@link io.tacit.remote.OwnerAgent} an owner's. From the bottom up: a {@code BrokerConnection} is the connection, an
 * {@code Exchange} makes one session's frames arrive once and in order, {@code RoundLinks} keeps the rounds in step, and
 * the codecs check every message as they read it.
 */
@NullMarked
package io.tacit.remote;

import org.jspecify.annotations.NullMarked;
