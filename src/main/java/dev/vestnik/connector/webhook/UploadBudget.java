package dev.vestnik.connector.webhook;

import static java.util.Comparator.comparing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Bounds the memory of all webhook bodies together. A signature can be checked only once its body is whole, so anyone
 * can begin an upload. When room is short, the largest unfinished, unauthenticated upload is dropped, so that a real
 * webhook, which is small, gets through. Thread-safe.
 */
final class UploadBudget {
    final class Upload {
        private final boolean isTrusted;
        private final Runnable whenDropped;
        private List<byte[]> chunks = new ArrayList<>();
        private int size;
        private boolean isWhole;

        private Upload(boolean isTrusted, Runnable whenDropped) {
            this.isTrusted = isTrusted;
            this.whenDropped = whenDropped;
        }

        int size() {
            synchronized (UploadBudget.this) {
                return size;
            }
        }

        void add(byte[] chunk) {
            synchronized (UploadBudget.this) {
                while (uploads.contains(this) && used + cost(chunk.length) > most) {
                    Upload largest = uploads.stream()
                            .filter(other -> !other.isTrusted && !other.isWhole && other.size > 0)
                            .max(comparing(other -> other.size))
                            .filter(other -> isTrusted || other.size > size)
                            .orElse(this);
                    largest.release();
                    largest.whenDropped.run();
                }
                if (uploads.contains(this)) {
                    chunks.add(chunk);
                    size += chunk.length;
                    used += cost(chunk.length);
                }
            }
        }

        /** Marks the body as complete, after which it is never dropped. Returns false if it already was dropped. */
        boolean finish() {
            synchronized (UploadBudget.this) {
                isWhole = true;
                return uploads.contains(this);
            }
        }

        /** The whole body; empty if it was released. */
        Optional<byte[]> join() {
            List<byte[]> pieces;
            synchronized (UploadBudget.this) {
                if (!uploads.contains(this)) {
                    return Optional.empty();
                }
                pieces = chunks;
            }
            ByteBuffer body = ByteBuffer.allocate(size());
            pieces.forEach(body::put);
            return Optional.of(body.array());
        }

        void release() {
            synchronized (UploadBudget.this) {
                if (uploads.remove(this)) {
                    used -= size + (long) CHUNK_OVERHEAD * chunks.size();
                    chunks = List.of();
                }
            }
        }
    }

    /** The bytes counted for each chunk on top of its length, since a body can arrive one byte at a time. */
    private static final int CHUNK_OVERHEAD = 32;

    private final long most;
    private final Set<Upload> uploads = new HashSet<>();
    private long used;

    UploadBudget(long most) {
        this.most = most;
    }

    /** Starts an upload. If it is dropped, the callback runs on the thread that needs room, so must not block. */
    synchronized Upload begin(boolean isTrusted, Runnable whenDropped) {
        Upload upload = new Upload(isTrusted, whenDropped);
        uploads.add(upload);
        return upload;
    }

    private static long cost(int bytes) {
        return (long) bytes + CHUNK_OVERHEAD;
    }
}
