import { drain, post } from "../../lib/api.js";
import { can } from "../../lib/session.js";

/**
 * A webhook or a queue. Their routes differ only in their paths and in the name of the id.
 * @typedef {(Schemas["WebhookMonitored"] | Schemas["SubscriptionMonitored"]) & {
 *   id: string, address: string, base: "/ipm/webhook" | "/rbs/subscription", name: { webhook_id: string, subscription_id: string } }} Subscriber
 */

/** Queues are for owners alone. @returns {Promise<Subscriber[]>} */
export async function subscribers() {
  const [webhooks, queues] = await Promise.all([
    drain((next_token) => post("/ipm/webhook/list", { limit: 256, next_token })),
    can("owner") ? drain((next_token) => post("/rbs/subscription/list", { limit: 256, next_token })) : [],
  ]);
  /** @type {(id: string, address: string, base: Subscriber["base"]) => Pick<Subscriber, "id" | "address" | "base" | "name">} */
  const common = (id, address, base) => ({ id, address, base, name: { webhook_id: id, subscription_id: id } });
  return [
    ...webhooks.map((webhook) => ({ ...webhook, ...common(webhook.webhook_id, webhook.target_url, "/ipm/webhook") })),
    ...queues.map((queue) => ({ ...queue, ...common(queue.subscription_id, queue.queue_url, "/rbs/subscription") })),
  ];
}

/** @param {Subscriber} subscriber */
export const kindOf = (subscriber) => (subscriber.base === "/ipm/webhook" ? "Webhook" : "Queue");
