/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

onmessage = ({ data: delay }) => {
  clearTimeout(timer);
  timer = setTimeout(() => postMessage(0), delay);
};
