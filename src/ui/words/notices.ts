export const MAY_SLEEP = 'The browser refused to keep the screen on, so it may go dark. Turn off sleep on this device.';
export const WAS_FROZEN = 'The browser suspended this page, and nothing was watched meanwhile. Keep it in front.';
