import { ApiError, fileAddress, post } from "../../lib/api.js";

const POLL_MS = 250;
const MAX_BYTES = 128 * 2 ** 20;
const CSV_FIELD = /(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n|$)/gy;

/** @typedef {Schemas["ShownJob"]} Job */

/**
 * @param {string} url
 * @param {File} file
 * @param {(sent: number) => void} onProgress
 */
export function upload(url, file, onProgress) {
  return new Promise((done, fail) => {
    if (file.size > MAX_BYTES) {
      throw new Error("The file is larger than 128 MiB. Split it.");
    }
    // Unlike fetch, this tells how much has gone.
    const request = new XMLHttpRequest();
    request.upload.onprogress = (event) => onProgress(event.loaded);
    request.onloadend = () =>
      request.status === 200
        ? done(undefined)
        : fail(new ApiError("The file could not be sent. If it has changed, choose it again.", request.status));
    request.open("PUT", fileAddress(url));
    request.send(file);
  });
}

/**
 * The job once it is no longer at work.
 * @param {Job} started
 * @param {(job: Job) => void} onProgress
 */
export async function follow(started, onProgress) {
  let shown = started;
  while (["validating", "committing"].includes(shown.job.status)) {
    onProgress(shown);
    await new Promise((resume) => setTimeout(resume, POLL_MS));
    shown = await post("/ipm/bulk/job/get", { job_id: shown.job_id });
  }
  return shown;
}

/**
 * The first lines of a report, without its header.
 * @param {string} url
 * @param {number} limit
 */
export async function readReport(url, limit) {
  const response = await fetch(fileAddress(url));
  if (!response.ok) {
    throw new ApiError("The report could not be fetched.", response.status);
  }
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of (await response.text()).matchAll(CSV_FIELD)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== "," && rows.push([]) > limit + 1) {
      break;
    }
  }
  return rows.slice(1).filter((row) => row.length > 1);
}
