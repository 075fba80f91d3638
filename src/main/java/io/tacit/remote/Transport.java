package io.tacit.remote;

/** Where frames are handed in. Any of them may be lost, repeated or late. */
interface Transport {
    /** False if the frame did not leave. */
    boolean publish(Address address, byte[] frame);

    boolean connected();

    /** In bytes. */
    int largestFrame();
}
