import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

/** How long a connection that has sent nothing is given to begin a request. */
const FIRST_BYTE_MS = 500;

/** Call before the app listens. The result closes the app, and gives requests under way that long to finish. */
export function drainerFor(app: FastifyInstance): (seconds: number) => Promise<void> {
  const { server } = app;
  const sockets = new Set<Socket>();
  const track = (socket: Socket): unknown => sockets.add(socket.once('close', () => sockets.delete(socket)));
  server.on('connection', track).on('secureConnection', track);
  // Clients and load balancers open connections ahead of need, and Node does not count those as idle.
  function closeUnused(): void {
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }
  return (seconds) => {
    const timers = [
      // Node closes only the connections that are idle when it is asked, and a busy one goes idle later.
      setInterval(() => server.closeIdleConnections(), 50),
      setTimeout(closeUnused, FIRST_BYTE_MS),
      setTimeout(() => server.closeAllConnections(), seconds * 1000),
    ];
    return app.close().finally(() => timers.forEach(clearTimeout));
  };
}
