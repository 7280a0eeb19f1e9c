// Real Chromium, driven by Playwright.
import { chromium } from 'playwright-core';
import { findProgram } from './support.js';

const executablePath = findProgram('CHROMIUM_PATH', ['chromium', 'chromium-browser']);

export const hasChromium = executablePath !== undefined;

export const launchChromium = () => chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
