import { ApiError, csrfToken, type Schema } from "../api/client";

export function sendFiles(
  treebank: number,
  files: File[],
  onProgress: (share: number) => void,
  preview = true,
) {
  const address = `/api/v1/treebanks/${treebank}/uploads/${preview ? "" : "?preview=false"}`;
  return postFiles<Schema["Preview"]>(address, files, onProgress);
}

/** `fetch` cannot tell how much of a request has been sent, so this one call does without it. */
export function postFiles<Reply>(
  address: string,
  files: File[],
  onProgress: (share: number) => void,
): Promise<Reply> {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", address);
    request.setRequestHeader("X-CSRFToken", csrfToken());
    request.responseType = "json";
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onloadend = () =>
      request.status === 201
        ? resolve(request.response as Reply)
        : reject(ApiError.from(request.status, request.response));
    request.send(body);
  });
}
