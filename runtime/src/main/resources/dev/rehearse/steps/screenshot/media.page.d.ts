/** The stylesheets beside the scripts, which `PageKit` declares before them. */
declare const MEDIA_STYLES: { conceal: string; layer: string };
