/** Whether a write changes no picture: it tests the link, reads the memory back, or asks for a sensor. */
export const isRoutine = (bytes) => bytes[0] === 0x1b && '05678;'.includes(String.fromCharCode(bytes[1]));
